using OptRec.Exact.BranchCut.Lp;
using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>One proof by <c>branch-cut</c>, from any incumbent: threads take nodes from the tree until none is open.</summary>
internal sealed class BranchCutSearch(Instance instance, Relaxation relaxation, Incumbent best, SolveOptions options, Budget budget)
{
    private readonly SearchTree tree = new(instance, relaxation, best, budget, options.Certify);

    public LpSolver Lp { get; init; }

    /// <summary>Off only in tests, where it makes small instances branch.</summary>
    public bool UsesZeroHalfCuts { get; init; } = true;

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
            tree.Abandon();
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
        if (bound == best.Setup) notes[NoteNames.Proof] = tree.Nodes > 1 ? NoteNames.SearchTree : NoteNames.LpBound;
        else if (tree.IsProofFull) notes[NoteNames.Stopped] = "the certificate has reached its largest size";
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
