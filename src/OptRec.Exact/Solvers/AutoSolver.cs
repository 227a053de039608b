using OptRec.Exact.Machines;
using OptRec.Exact.Search;
using OptRec.LeastSetup.Families;
using OptRec.LeastSetup.Products;

namespace OptRec.Exact;

/// <summary>
/// <c>auto</c>: <c>ga</c>, then a proof from that sequence. Without a time limit it takes 60 seconds at most. The proof is that of
/// <c>branch-cut</c>, or of <c>mip</c> where its settings are given or the instance is too large for the other. Under tardiness it is
/// that of <c>dp</c>, and with several machines the quickest that their size allows.
/// </summary>
/// <param name="settings">The settings of <c>mip</c>.</param>
public sealed class AutoSolver(MipOptions? settings = null) : ISolver
{
    // Past this size, the instances that either can prove form families, or have a tight assignment bound that mip closes sooner.
    private const int MostBranchCutJobs = 2500;

    private readonly MipSolver mip = new(settings) { HeuristicFirst = true };

    private bool WantsMip => (settings ?? new()) != new MipOptions();

    /// <inheritdoc/>
    public bool Serves(Objective objective) => objective == Objective.Setup || !WantsMip;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => !WantsMip || mip.ServesSeveralMachines(objective);

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        options = options with { TimeLimit = options.TimeLimit ?? Budget.DefaultLimit };
        if (instance.Plant is not null)
            return WantsMip ? mip.Solve(instance, options, cancellation) : PlantSolvers.Auto(instance, options, cancellation);
        if (instance.Problem.Prover is { } own) return own.Solve(instance, options, cancellation);
        InputException.Require(!WantsMip || !options.Certify, "A certificate comes from branch-cut. Drop the settings of mip.");
        if (WantsMip) return mip.Solve(instance, options, cancellation);
        if (options.Certify || instance.Jobs <= MostBranchCutJobs) return new BranchCutSolver().Solve(instance, options, cancellation);

        var budget = new Budget(instance, options, cancellation);
        if (ProductProblem.Of(instance) is { } products)
            return new ProductProof(products, default, options, budget).Prove(new BranchCutSolver());
        return BranchCutSolver.Takes(instance) && FamilyFinder.Find(instance) is not null
            ? new BranchCutSolver().ProveOverJobs(instance, options, budget)
            : mip.SolveSingleJobs(instance, options, budget);
    }
}
