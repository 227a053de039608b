using OptRec.Certificates;
using OptRec.Exact.BranchCut;
using OptRec.Exact.Model;
using OptRec.Exact.Search;
using OptRec.Ga;
using OptRec.LeastSetup.Families;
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
    internal const int MaxJobs = CertificateChecker.MaxNodes;

    // Up to this size, twins are certified one by one, in the format that every checker reads.
    private const int MostCertifiedSingly = 100;

    // Up to this size the GA stagnates within milliseconds. Beyond it, the first bounds are worth having sooner.
    private const int SmallNodes = 200, FirstPopulations = 2;

    /// <summary>A sequence to start from.</summary>
    internal IReadOnlyList<int>? Start { get; init; }

    private LpSolver Lp => settings?.Lp ?? default;

    internal static bool Takes(Instance instance) => instance.Jobs <= MaxJobs;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var budget = new Budget(instance, options, cancellation);
        if (instance.Jobs == 1) return WithCertificate(ProofLog.OfOneJob(new()), instance, options);
        var products = options.Certify && instance.Jobs <= MostCertifiedSingly ? null : ProductProblem.Of(instance);
        if (products is not null && options.Certify) return CertifyOverProducts(products, options, budget);
        if (products is not null) return new ProductProof(products, default, options, budget).Prove(new BranchCutSolver(settings));
        InputException.Require(
            Takes(instance), $"branch-cut takes at most {MaxJobs} jobs unless they share products, and so does a certificate. Use mip.");
        return ProveOverJobs(instance, options, budget);
    }

    private SolverResult CertifyOverProducts(ProductProblem products, SolveOptions options, Budget budget)
    {
        var search = new ProductSearch(products, options, budget);
        search.Improve(new JobGa(new GaOptions(), brief: true));
        if (search.Transport is not null) return new BranchCutSearch(search, options, budget) { Lp = Lp }.Prove(_ => null);
        return WithCertificate(new ProofLog().Result(products.Instance, search.Best), products.Instance, options, products);
    }

    internal SolverResult ProveOverJobs(Instance instance, SolveOptions options, Budget budget)
    {
        var heuristic = new GaSearch(instance, new GaOptions(), options, budget);
        heuristic.RunUntil(FirstPopulations);
        if (instance.Nodes <= SmallNodes) heuristic.RunUntilStagnation();
        if (heuristic.Best.Setup == heuristic.Bound && !options.Certify)
            return new ProofLog { Bound = heuristic.Bound, ProvenBy = NoteNames.AssignmentBound }.Result(instance, heuristic.Best);

        var best = new Incumbent(instance.Nodes, budget);
        best.Offer(heuristic.Best.Order, heuristic.Best.Setup);
        if (Start is not null) best.Offer([.. Start, .. instance.IsClosed ? (int[])[] : [instance.Jobs]], instance.Evaluate([.. Start]));

        // A certificate has no place for the search over the families, so its tree must cover all tours.
        var families = options.Certify ? null : FamilyProof.Settle(instance, best, budget);
        var search = new BranchCutSearch(instance, heuristic.Relaxation, best, options, budget, families) { Lp = Lp };
        var result = search.Prove(new HeuristicShare(heuristic, budget).TakeTurn);

        // Where time ran out before the root was priced, the assignment's bound is known but not certified.
        var bound = Math.Max(result.LowerBound ?? 0, heuristic.Relaxation.Assignment.Bound);
        return options.Certify ? result : result with { LowerBound = bound };
    }

    /// <summary>Adds a certificate of the bound 0, if one is wanted.</summary>
    private static SolverResult WithCertificate(
        SolverResult result, Instance instance, SolveOptions options, ProductProblem? products = null)
    {
        var writer = new CertificateWriter(instance, [.. result.Sequence], bound: 0, tree: null) { Products = products };
        return options.Certify ? result with { WriteCertificate = writer.Write } : result;
    }
}
