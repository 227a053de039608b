using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.BranchCut.Lp;
using OptRec.Exact.Model;
using OptRec.LeastSetup.Products;
using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>One proof by <c>branch-cut</c>, from any incumbent: threads take nodes from the tree until none is open.</summary>
internal sealed class BranchCutSearch
{
    private readonly Instance instance;
    private readonly Incumbent best;
    private readonly SolveOptions options;
    private readonly Budget budget;
    private readonly SearchTree tree;

    /// <summary>A proof over the jobs.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="relaxation">Its assignment.</param>
    /// <param name="best">The incumbent.</param>
    /// <param name="options">The options.</param>
    /// <param name="budget">The budget.</param>
    /// <param name="revisited">Clusters such that no better tour enters each only once, if that has been shown.</param>
    public BranchCutSearch(
        Instance instance, Relaxation relaxation, Incumbent best, SolveOptions options, Budget budget, Clusters? revisited = null)
    {
        (this.instance, this.best, this.options, this.budget) = (instance, best, options, budget);
        var graph = TourGraph.OfJobs(instance, relaxation.Assignment, best.Setup);
        var row = revisited is null ? null : new ReturnRow(graph, revisited);
        tree = new(instance, graph, best, budget, options.Certify) { Clusters = revisited ?? relaxation.Clusters, RootRow = row };
    }

    /// <summary>A proof over the products, for a search that has its transport.</summary>
    public BranchCutSearch(ProductSearch products, SolveOptions options, Budget budget)
    {
        (instance, best, this.options, this.budget) = (products.Problem.Instance, products.Best, options, budget);
        tree = new(instance, TourGraph.OfProducts(products.Problem, products.Transport!, best.Setup), best, budget, options.Certify);
    }

    public LpSolver Lp { get; init; }

    /// <summary>Off only in tests, where it makes small instances branch.</summary>
    public bool UsesZeroHalfCuts { get; init; } = true;

    private string ProvenBy => tree.RootRow is not null ? NoteNames.FamilyOrders
        : tree.Nodes > 1 ? NoteNames.SearchTree
        : NoteNames.LpBound;

    /// <param name="searchOn">Called now and then with the bound. It may return a better tour.</param>
    public SolverResult Prove(Func<long, int[]?> searchOn)
    {
        tree.Pause = () => Pause(searchOn);
        var threads = options.UsableThreads;
        Workers.Run(threads, threads, Work, CancellationToken.None);
        return Result();
    }

    private void Work(int thread)
    {
        try
        {
            using var solver = new NodeSolver(tree, ILinearProgram.Create(Lp, budget), new RandomSource(options.Seed + thread));
            for (var node = tree.Take(); node is not null; node = tree.Take())
            {
                tree.Finish(node, solver.Solve(node, UsesZeroHalfCuts));
                if (thread == 0) tree.Pause();
            }
        }
        catch
        {
            tree.GiveUp("a thread failed");
            throw;
        }
    }

    private void Pause(Func<long, int[]?> searchOn)
    {
        lock (searchOn)
        {
            var (bound, open) = tree.Standing();
            if (open == 0) return;
            var gap = Show.Percent(Gaps.Percent(tree.Upper, bound));
            budget.Report($"branch-cut, {Show.Count(open, "open node")}, gap {gap}", tree.Upper, bound);
            var better = searchOn(bound);
            if (better is not null) tree.Offer(better);
        }
    }

    private SolverResult Result()
    {
        var (bound, open) = tree.Standing();
        var notes = new Dictionary<string, string> { [NoteNames.Backend] = ILinearProgram.UsesClp(Lp) ? "clp" : "glop" };
        if (bound == best.Setup) notes[NoteNames.Proof] = ProvenBy;
        else if (tree.Stopped is { } reason) notes[NoteNames.Stopped] = reason;
        var sequence = instance.FromTour(best.Order);
        return new SolverResult([.. sequence])
        {
            LowerBound = bound,
            Trace = best.Trace,
            Notes = notes,
            Counters = ProofLog.Counters(cuts: tree.Pool.All().Count, nodes: tree.Nodes, open),
            WriteCertificate = options.Certify ? new CertificateWriter(instance, sequence, bound, tree).Write : null,
        };
    }
}
