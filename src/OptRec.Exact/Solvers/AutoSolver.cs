using OptRec.Products;

namespace OptRec.Exact;

/// <summary>
/// <c>auto</c>: <c>ga</c>, then a proof from that sequence. Without a time limit it takes 60 seconds at most. The proof is that of
/// <c>branch-cut</c>, or of <c>mip</c> where its settings are given or the instance is too large for the other.
/// </summary>
/// <param name="settings">The settings of <c>mip</c>.</param>
public sealed class AutoSolver(MipOptions? settings = null) : ISolver
{
    // Past this size, pricing every arc at the root takes longer than mip's whole proof on the instances that either can prove.
    private const int MostBranchCutJobs = 2500;

    private readonly MipSolver mip = new(settings) { HeuristicFirst = true };

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var wantsMip = (settings ?? new()) != new MipOptions();
        InputException.Require(!wantsMip || !options.Certify, "A certificate comes from branch-cut. Drop the settings of mip.");
        var usesBranchCut = options.Certify
            || (!wantsMip && (instance.Jobs <= MostBranchCutJobs || ProductProblem.Of(instance) is not null));
        ISolver solver = usesBranchCut ? new BranchCutSolver() : mip;
        return solver.Solve(instance, options with { TimeLimit = options.TimeLimit ?? TimeSpan.FromSeconds(60) }, cancellation);
    }
}
