using OptRec.Exact;
using OptRec.Experiments.Solvers;

namespace OptRec.Experiments;

/// <summary>How <see cref="Verifier"/> proves the optimum and runs the heuristic.</summary>
public sealed record VerifyOptions
{
    /// <summary>
    /// The exact solvers. All are run, and they must agree. By default, <c>branch-cut</c> takes over from a slow <c>mip</c>, and <c>dp</c>
    /// proves tardiness.
    /// </summary>
    public IReadOnlyList<ISolver> Exact { get; init; } = [new Handover(new MipSolver())];

    /// <summary>The number of heuristic runs.</summary>
    public int Runs { get; init; } = 10;

    /// <summary>The options of every solve. Run k, from 0, adds k to the seed; the threads say how many runs go at once.</summary>
    public SolveOptions Solve { get; init; } = new();

    /// <summary>The time limit of each exact solver, in place of the one in <see cref="Solve"/>.</summary>
    public TimeSpan? ExactTimeLimit { get; init; }

    /// <summary>The most, in percent, by which the best sequence may exceed the proven bound.</summary>
    public decimal? MaxGapPercent { get; init; }

    /// <summary>The most, in percent, by which the mean of all runs may exceed the proven bound. A failed run misses it.</summary>
    public decimal? MaxMeanGapPercent { get; init; }

    /// <summary>The fewest runs that must reach the proven optimum.</summary>
    public int? MinHits { get; init; }

    /// <summary>Sees each run with the best value known by then, and returns what is to be remembered of it.</summary>
    internal Func<Attempt, decimal?, Attempt> Review { get; init; } =
        (attempt, _) => attempt with { Conduct = attempt.Conduct with { Transcript = null } };
}
