namespace OptRec.Exact;

/// <summary>The OR-Tools back end that solves the integer model.</summary>
public enum MipBackend
{
    /// <summary>SCIP.</summary>
    Scip,

    /// <summary>HiGHS.</summary>
    Highs,

    /// <summary>COIN-OR's CBC.</summary>
    Cbc,
}

/// <summary>The settings of the solvers that use the paper's integer model.</summary>
public sealed record MipOptions
{
    /// <summary>The back end.</summary>
    public MipBackend Backend { get; init; }

    /// <summary>Whether to solve the integer model even when a bound has already met the incumbent.</summary>
    public bool ForceModel { get; init; }

    /// <summary>A path ending in <c>.lp</c> or <c>.mps</c> to which the final model, cuts included, is written.</summary>
    public string? ExportPath { get; init; }

    internal bool WantsModel => ForceModel || ExportPath is not null;
}
