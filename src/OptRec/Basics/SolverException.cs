namespace OptRec;

/// <summary>A solver crashed, hung, or returned something that fails the checks.</summary>
public sealed class SolverException(string message) : Exception(message);
