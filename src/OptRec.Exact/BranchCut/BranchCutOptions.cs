namespace OptRec.Exact;

/// <summary>The LP solver under <see cref="BranchCutSolver"/>. Both come with OR-Tools.</summary>
public enum LpSolver
{
    /// <summary>CLP where the platform's package exports it, as on Linux and macOS, and else GLOP.</summary>
    Auto,

    /// <summary>GLOP.</summary>
    Glop,
}

/// <summary>The settings of <see cref="BranchCutSolver"/>.</summary>
public sealed record BranchCutOptions
{
    /// <summary>The LP solver.</summary>
    public LpSolver Lp { get; init; }
}
