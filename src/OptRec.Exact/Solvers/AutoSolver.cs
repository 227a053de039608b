using OptRec.Products;

namespace OptRec.Exact;

/// <summary>
/// <c>auto</c>: <c>ga</c>, then a proof from that sequence. Without a time limit it takes 60 seconds at most. The proof is that of
/// <c>branch-cut</c>, or of <c>mip</c> where its settings are given or the instance is too large for the other. Under tardiness it is
/// that of <c>dp</c>.
/// </summary>
/// <param name="settings">The settings of <c>mip</c>.</param>
public sealed class AutoSolver(MipOptions? settings = null) : ISolver
{
    // Past this size, the instances that either can prove have a tight assignment bound, and mip closes those sooner.
    private const int MostBranchCutJobs = 2500;

    private readonly MipSolver mip = new(settings) { HeuristicFirst = true };

    private bool WantsMip => (settings ?? new()) != new MipOptions();

    /// <inheritdoc/>
    public bool Serves(Objective objective) => objective == Objective.Setup || !WantsMip;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        options = options with { TimeLimit = options.TimeLimit ?? Budget.DefaultLimit };
        if (instance.Objective == Objective.Tardiness) return new DpSolver().Solve(instance, options, cancellation);
        InputException.Require(!WantsMip || !options.Certify, "A certificate comes from branch-cut. Drop the settings of mip.");
        var usesBranchCut = options.Certify
            || (!WantsMip && (instance.Jobs <= MostBranchCutJobs || ProductProblem.Of(instance) is not null));
        ISolver solver = usesBranchCut ? new BranchCutSolver() : mip;
        return solver.Solve(instance, options, cancellation);
    }
}
