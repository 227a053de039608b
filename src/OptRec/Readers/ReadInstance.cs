namespace OptRec.Readers;

/// <summary>An instance to solve, and how its input was understood.</summary>
internal sealed record ReadInstance(Instance Instance, Reading Reading);
