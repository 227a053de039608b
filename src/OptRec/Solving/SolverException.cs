namespace OptRec;

/// <summary>A solver crashed, hung, or returned something that fails the checks.</summary>
public sealed class SolverException(string message) : Exception(message)
{
    /// <summary>What else is known of an outside program's run.</summary>
    internal Conduct Conduct { get; init; } = Conduct.None;
}
