using OptRec.Certificates;
using OptRec.Exact.BranchCut;
using OptRec.Exact.Model;
using OptRec.Exact.Search;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.LeastSetup.Products;

namespace OptRec.Exact;

/// <summary>
/// <c>branch-cut</c>: one search tree over the subtour LP, in which every bound is computed exactly. Under
/// <see cref="SolveOptions.Certify"/> it gives a certificate.
/// </summary>
/// <param name="settings">The settings.</param>
public sealed class BranchCutSolver(BranchCutOptions? settings = null) : ISolver
{
    // The root prices every arc, at 12 bytes each.
    internal const int MaxJobs = CertificateChecker.MaxJobs;

    // Up to this size the GA stagnates within milliseconds. Beyond it, the first bounds are worth having sooner.
    private const int SmallNodes = 200, FirstPopulations = 2;

    /// <summary>A sequence to start from.</summary>
    internal IReadOnlyList<int>? Start { get; init; }

    internal static bool Takes(Instance instance) => instance.Jobs <= MaxJobs;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var budget = new Budget(instance, options, cancellation);
        if (instance.Jobs == 1) return WithCertificate(ProofLog.OfOneJob(new()), instance, options);
        var products = options.Certify ? null : ProductProblem.Of(instance);
        if (products is not null) return new ProductProof(products, default, options, budget).Prove(new BranchCutSolver(settings));
        InputException.Require(Takes(instance), $"branch-cut takes at most {MaxJobs} jobs, and so does a certificate. Use mip.");

        var heuristic = new GaSearch(instance, new GaOptions(), options, budget);
        heuristic.RunUntil(FirstPopulations);
        if (instance.Nodes <= SmallNodes) heuristic.RunUntilStagnation();
        if (heuristic.Best.Setup == heuristic.Bound && !options.Certify)
            return new ProofLog { Bound = heuristic.Bound, ProvenBy = NoteNames.AssignmentBound }.Result(instance, heuristic.Best);

        var best = new Incumbent(instance.Nodes, budget);
        best.Offer(heuristic.Best.Order, heuristic.Best.Setup);
        if (Start is not null) best.Offer([.. Start, .. instance.IsClosed ? (int[])[] : [instance.Jobs]], instance.Evaluate([.. Start]));
        var search = new BranchCutSearch(instance, heuristic.Relaxation, best, options, budget) { Lp = settings?.Lp ?? default };
        var result = search.Prove(new HeuristicShare(heuristic, budget).TakeTurn);

        // Where time ran out before the root was priced, the assignment's bound is known but not certified.
        var bound = Math.Max(result.LowerBound ?? 0, heuristic.Relaxation.Assignment.Bound);
        return options.Certify ? result : result with { LowerBound = bound };
    }

    private static SolverResult WithCertificate(SolverResult result, Instance instance, SolveOptions options) =>
        options.Certify ? result with { WriteCertificate = new CertificateWriter(instance, [0], 0, null).Write } : result;
}
