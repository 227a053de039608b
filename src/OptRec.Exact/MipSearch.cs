using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact;

/// <summary>One proof by <c>mip</c>, from any incumbent: bounds of rising cost, until one meets it.</summary>
internal sealed class MipSearch(Instance instance, MipOptions settings, Assignment assignment, Incumbent best, Budget budget)
{
    // A case is not split further after this many splits in a row have left its bound where it was.
    private const int MaxIdleSplits = 2;

    private readonly Lazy<CandidateLists> lists = new(() => new(instance, assignment, 5, new RandomSource(0)));
    private readonly Lazy<Clusters?> clusters = new(() => Clusters.Find(instance, assignment, 1));
    private readonly PriorityQueue<Case, (long Bound, int Shallowness)> open = new();
    private readonly bool wantsModel = settings.ForceModel || settings.ExportPath is not null;
    private readonly ProofLog log = new() { Bound = Math.Max(0, assignment.Bound), ProvenBy = NoteNames.AssignmentBound };

    /// <summary>A case with more surviving arcs than this is split, if the jobs form clusters.</summary>
    public int SplitAbove { get; init; } = 500 + (4 * instance.Nodes);

    private bool Done => log.Bound == best.Setup || best.MeetsTarget || budget.Expired || log.Stopped is not null;

    /// <param name="searchOn">Called with the LP bound when that leaves a gap, to let a heuristic narrow it from above.</param>
    public SolverResult Prove(Action<long> searchOn)
    {
        if (Done && !wantsModel) return log.Result(instance, best);
        using var bounder = new LpBounder(instance, lists.Value, best, budget);
        var root = Done ? null : bounder.Compute([], log.Bound, rounding: false);
        log.Cuts = root?.Cuts.Count ?? 0;
        if (root?.Certificate.Bound > log.Bound) (log.Bound, log.ProvenBy) = (root.Certificate.Bound, NoteNames.LpBound);
        if (!Done) searchOn(log.Bound);
        if (wantsModel) SolveWhole(root);
        else SolveByCases(bounder);
        return log.Result(instance, best);
    }

    // A model that is wanted for itself also keeps the tours that equal the incumbent, and is solved without help from the bounds.
    private void SolveWhole(LpBound? root)
    {
        if (Build(root, [], best.Setup) is not { } model) return;
        if (Solve(model, 0, best.Setup) is var bound && bound >= log.Bound && log.Rounds.Count > 0)
            (log.Bound, log.ProvenBy) = (bound, NoteNames.IntegerModel);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
    }

    // Every tour that beats the incumbent lies in an open case, so the least of their bounds is a bound on all.
    private void SolveByCases(LpBounder bounder)
    {
        Open(new Case([], log.Bound, 0));
        while (!Done && open.TryDequeue(out var taken, out _))
        {
            var lp = bounder.Compute(taken.Limits, log.Bound, rounding: true);
            var tightened = lp?.Certificate.Bound > taken.Bound ? new Case(taken.Limits, lp.Certificate.Bound, 0) : taken;
            if (tightened.Bound >= best.Setup || budget.Expired) Open(tightened);
            else SplitOrSettle(tightened, lp);
            log.Bound = open.TryPeek(out var least, out _) ? Math.Min(least.Bound, best.Setup) : best.Setup;
            log.ProvenBy = log.Rounds.Count > 0 ? NoteNames.IntegerModel : NoteNames.LpBound;
        }
    }

    private void Open(Case next) => open.Enqueue(next, (next.Bound, -next.Limits.Length));

    private void SplitOrSettle(Case taken, LpBound? lp)
    {
        var large = lp is not null && Survivors.Find(instance, lp.Certificate, best.Setup - 1, best.Order, SplitAbove) is null;
        if (!large || !Split(taken, lp!)) Open(taken with { Bound = Settle(taken, lp, large) });
    }

    private bool Split(Case whole, LpBound lp)
    {
        if (whole.IdleSplits == MaxIdleSplits || clusters.Value is not { } found) return false;
        var halves = ClusterSplit.Find(found, lp.Support);
        foreach (var half in halves) Open(new Case([.. whole.Limits, half], whole.Bound, whole.IdleSplits + 1));
        log.Cases += halves.Length / 2;
        return halves.Length > 0;
    }

    /// <summary>
    /// Solves a case's model and returns its bound. Under a poor incumbent, the most promising arcs are tried alone first.
    /// </summary>
    private long Settle(Case leaf, LpBound? lp, bool large)
    {
        var bound = leaf.Bound;
        var ceiling = large ? bound + ((best.Setup - bound) / 4) : best.Setup - 1;
        for (; bound < best.Setup && !Done && Build(lp, leaf.Limits, ceiling) is { } model; ceiling = best.Setup - 1)
            bound = Solve(model, bound, ceiling);
        return bound;
    }

    /// <summary>
    /// The model that has every tour within the limits that costs at most <paramref name="ceiling"/>, unless it is too large.
    /// </summary>
    private PaperModel? Build(LpBound? lp, FlowLimit[] limits, long ceiling)
    {
        var certificate = lp?.Certificate ?? DualCertificate.Of(instance, assignment, best.Setup - assignment.Bound + 1);
        if (Survivors.Find(instance, certificate, ceiling, best.Order) is not { } survivors)
        {
            log.Stopped = $"over {Survivors.MaxColumns} columns survive the bounds, too many for the integer model";
            return null;
        }

        log.ArcsKept = Math.Max(log.ArcsKept, survivors.Arcs.Count);
        var model = new PaperModel(instance, survivors.Arcs, survivors.Ends);
        foreach (var cut in lp?.Cuts ?? [])
        {
            if (cut is RoundedCut) model.Add(cut);
            else model.AddCut(cut.From.Contains(instance.Jobs) ? Enumerable.Range(0, instance.Jobs).Except(cut.From) : cut.From);
        }

        Array.ForEach(limits, model.Add);
        return model;
    }

    private long Solve(PaperModel model, long bound, long ceiling) =>
        new CutLoop(instance, lists.Value, best, settings.Backend, budget, log).Run(model, bound, ceiling);

    /// <summary>The tours within some limits, and a bound on them.</summary>
    private sealed record Case(FlowLimit[] Limits, long Bound, int IdleSplits);
}
