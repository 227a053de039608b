using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.Search;

/// <summary>One proof by <c>mip</c>, from any incumbent: bounds of rising cost, until one meets it.</summary>
internal sealed class MipSearch(Instance instance, MipOptions settings, Relaxation relaxation, Incumbent best, Budget budget)
{
    // The LP starts from this many arcs out of each node. Pricing adds the few others that it needs.
    private const int FirstArcsPerNode = 5;

    // The back ends close a model of a few arcs a node in moments. Beyond that, a split costs less than their branching.
    private const int EasyArcs = 500, EasyArcsPerNode = 4;

    // Under a poor incumbent, the optimum usually lies in the first quarter of the gap, and the model for that is far smaller.
    private const int TrialGapDivisor = 4;

    private readonly Assignment assignment = relaxation.Assignment;
    private readonly Lazy<CandidateLists> lists = new(() => new(instance, relaxation.Assignment, FirstArcsPerNode, new RandomSource(0)));
    private readonly OpenCases open = new();
    private readonly ProofLog log = new() { Bound = Math.Max(0, relaxation.Assignment.Bound), ProvenBy = NoteNames.AssignmentBound };

    /// <summary>A case with more surviving arcs than this is split, if the jobs form clusters.</summary>
    public int SplitAbove { get; init; } = EasyArcs + (EasyArcsPerNode * instance.Nodes);

    private bool Done => log.Bound == best.Setup || best.MeetsTarget || budget.Expired || log.Stopped is not null;

    /// <param name="searchOn">Called with the LP bound when that leaves a gap, to let a heuristic narrow it from above.</param>
    public SolverResult Prove(Action<long> searchOn)
    {
        if (Done && !settings.WantsModel) return log.Result(instance, best);
        using var bounder = new LpBounder(instance, lists.Value, best, budget);
        var root = Done ? null : BoundRoot(bounder);
        if (!Done) searchOn(log.Bound);
        if (settings.WantsModel) SolveWhole(root);
        else SolveByCases(bounder);
        return log.Result(instance, best);
    }

    private LpBound? BoundRoot(LpBounder bounder)
    {
        var root = bounder.Compute([], log.Bound, rounding: false);
        log.Cuts = root?.Cuts.Count ?? 0;
        if (root?.Certificate.Bound > log.Bound) (log.Bound, log.ProvenBy) = (root.Certificate.Bound, NoteNames.LpBound);
        return root;
    }

    // A model that is wanted for itself also keeps the tours that equal the incumbent, and is solved without help from the bounds.
    private void SolveWhole(LpBound? root)
    {
        var model = Build(root, [], ceiling: best.Setup);
        if (model is null) return;
        var bound = Solve(model, bound: 0, ceiling: best.Setup);
        if (bound >= log.Bound && log.Rounds.Count > 0) (log.Bound, log.ProvenBy) = (bound, NoteNames.IntegerModel);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
    }

    private void SolveByCases(LpBounder bounder)
    {
        open.Add(new Case([], log.Bound, IdleSplits: 0));
        while (!Done)
        {
            var taken = open.TakeWeakest();
            var lp = bounder.Compute(taken.Limits, log.Bound, rounding: true);
            var tightened = taken.RaisedTo(lp?.Certificate.Bound);
            if (tightened.Bound >= best.Setup || budget.Expired) open.Add(tightened);
            else SplitOrSettle(tightened, lp);
            log.Bound = Math.Min(open.LeastBound, best.Setup);
            log.ProvenBy = log.Rounds.Count > 0 ? NoteNames.IntegerModel : NoteNames.LpBound;
        }
    }

    private void SplitOrSettle(Case taken, LpBound? lp)
    {
        var large = lp is not null && Survivors.Find(instance, lp.Certificate, best.Setup - 1, best.Order, SplitAbove) is null;
        var halves = large && taken.MaySplit ? FindSplit(lp!) : [];
        if (halves.Length == 0)
        {
            open.Add(taken with { Bound = Settle(taken, lp, large) });
            return;
        }

        foreach (var half in halves) open.Add(taken.Within(half));
        log.Cases++;
    }

    private FlowLimit[] FindSplit(LpBound lp) => relaxation.Clusters is { } clusters ? ClusterSplit.Find(clusters, lp.Support) : [];

    /// <summary>Solves a case's model and returns its bound. In a large case, the most promising arcs are tried alone first.</summary>
    private long Settle(Case leaf, LpBound? lp, bool large)
    {
        var bound = leaf.Bound;
        var ceiling = large ? bound + ((best.Setup - bound) / TrialGapDivisor) : best.Setup - 1;
        while (bound < best.Setup && !Done)
        {
            var model = Build(lp, leaf.Limits, ceiling);
            if (model is null) break;
            bound = Solve(model, bound, ceiling);
            ceiling = best.Setup - 1;
        }

        return bound;
    }

    /// <summary>
    /// The model that has every tour within the limits that costs at most <paramref name="ceiling"/>, unless it is too large.
    /// </summary>
    private PaperModel? Build(LpBound? lp, FlowLimit[] limits, long ceiling)
    {
        var certificate = lp?.Certificate ?? DualCertificate.Of(instance, assignment, best.Setup - assignment.Bound + 1);
        var survivors = Survivors.Find(instance, certificate, ceiling, best.Order);
        if (survivors is null)
        {
            log.Stopped = Survivors.TooMany;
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
}
