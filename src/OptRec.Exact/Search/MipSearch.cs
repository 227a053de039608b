using OptRec.Exact.BranchCut;
using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.Search;

/// <summary>One proof by <c>mip</c>, from any incumbent: bounds of rising cost, until one meets it.</summary>
internal sealed class MipSearch(Instance instance, MipOptions settings, Relaxation relaxation, Incumbent best, Budget budget)
{
    // The model's cycles are patched into tours with so many candidates at each node.
    private const int CandidatesPerNode = 5;

    // The back ends close a model of a few arcs a node in moments. Beyond that, a split costs less than their branching.
    private const int EasyArcs = 500, EasyArcsPerNode = 4;

    // Under a poor incumbent, the optimum usually lies in the first quarter of the gap, and the model for that is far smaller.
    private const int TrialGapDivisor = 4;

    private readonly Lazy<CandidateLists> lists = new(() => new(instance, relaxation.Assignment, CandidatesPerNode, new RandomSource(0)));
    private readonly OpenCases open = new();
    private readonly ProofLog log = new() { Bound = Math.Max(0, relaxation.Assignment.Bound), ProvenBy = NoteNames.AssignmentBound };

    /// <summary>A case with more surviving arcs than this is split, if the jobs form clusters.</summary>
    public int SplitAbove { get; init; } = EasyArcs + (EasyArcsPerNode * instance.Nodes);

    private bool Done => log.Bound == best.Setup || best.MeetsTarget || budget.Expired || log.Stopped is not null;

    /// <param name="searchOn">Called with the LP bound when that leaves a gap, to let a heuristic narrow it from above.</param>
    public SolverResult Prove(Action<long> searchOn)
    {
        if (Done && !settings.WantsModel) return log.Result(instance, best);
        using var bounder = new LpBounder(instance, relaxation, best, budget, keepsTies: settings.WantsModel);
        var root = Done ? null : BoundRoot(bounder);
        if (!Done) searchOn(log.Bound);
        if (settings.WantsModel) SolveWhole(bounder, root);
        else SolveByCases(bounder);
        return log.Result(instance, best);
    }

    private SolvedLp? BoundRoot(LpBounder bounder)
    {
        bounder.Root.Bound = log.Bound;
        var root = bounder.Bound(bounder.Root, withZeroHalfCuts: false, log.Bound);
        log.Cuts = root?.Cuts.Count ?? 0;
        var bound = Math.Min(bounder.Root.Bound, best.Setup);
        if (bound > log.Bound) (log.Bound, log.ProvenBy) = (bound, NoteNames.LpBound);
        return root;
    }

    // A model that is wanted for itself also keeps the tours that equal the incumbent, and is solved without help from the bounds.
    private void SolveWhole(LpBounder bounder, SolvedLp? root)
    {
        var model = Build(root?.Bound ?? bounder.WithoutLp(), root?.Cuts ?? [], ceiling: best.Setup);
        if (model is null) return;
        var bound = Solve(model, bound: 0, ceiling: best.Setup);
        if (bound >= log.Bound && log.Rounds.Count > 0) (log.Bound, log.ProvenBy) = (bound, NoteNames.IntegerModel);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
    }

    private void SolveByCases(LpBounder bounder)
    {
        open.Add(new Case(bounder.Root, IdleSplits: 0));
        while (!Done)
        {
            var taken = open.TakeWeakest();
            var before = taken.Node.Bound;
            var lp = bounder.Bound(taken.Node, withZeroHalfCuts: true, log.Bound);
            if (taken.Node.Bound > before) taken = taken with { IdleSplits = 0 };
            if (lp is null || budget.Expired) open.Add(taken);
            else SplitOrSettle(bounder, taken, lp);
            log.Bound = Math.Min(open.LeastBound, best.Setup);
            log.ProvenBy = log.Rounds.Count > 0 ? NoteNames.IntegerModel : NoteNames.LpBound;
        }
    }

    private void SplitOrSettle(LpBounder bounder, Case taken, SolvedLp lp)
    {
        var isLarge = ReducedCostFixing.Apply(instance, lp.Bound, best.Setup - 1, best.Order, SplitAbove) is null;
        var halves = isLarge && taken.MaySplit ? bounder.SplitByClusters(lp) : [];
        if (halves.Length == 0)
        {
            Settle(taken.Node, lp, isLarge);
            open.Add(taken);
            return;
        }

        foreach (var half in halves) open.Add(new(half, taken.IdleSplits + 1));
        log.Cases++;
    }

    /// <summary>Raises a case's bound by its model. In a large case, the most promising arcs are tried alone first.</summary>
    private void Settle(TreeNode leaf, SolvedLp lp, bool isLarge)
    {
        List<Cut> rows = [.. lp.Cuts, .. leaf.Path().Select(above => above.Row!)];
        var ceiling = isLarge ? leaf.Bound + ((best.Setup - leaf.Bound) / TrialGapDivisor) : best.Setup - 1;
        while (leaf.Bound < best.Setup && !Done)
        {
            var model = Build(lp.Bound, rows, ceiling);
            if (model is null) break;
            leaf.Bound = Solve(model, leaf.Bound, ceiling);
            ceiling = best.Setup - 1;
        }
    }

    /// <summary>The model that has every tour which meets the rows and costs at most the ceiling, unless it is too large.</summary>
    private PaperModel? Build(ExactBound bound, List<Cut> rows, long ceiling)
    {
        var survivors = ReducedCostFixing.Apply(instance, bound, ceiling, best.Order);
        if (survivors is null)
        {
            log.Stopped = ReducedCostFixing.TooMany;
            return null;
        }

        log.ArcsKept = Math.Max(log.ArcsKept, survivors.Arcs.Count);
        var model = new PaperModel(instance, survivors.Arcs, survivors.Ends);
        foreach (var row in rows)
        {
            if (row is SubtourCut { Nodes: var set })
                model.AddCut(set.Contains(instance.Jobs) ? Sequences.Identity(instance.Jobs).Except(set) : set);
            else model.Add((from, to) => row.Weight(from, bound.Graph.Entering(to)), row.Side, limitsTours: row is BranchRow);
        }

        return model;
    }

    private long Solve(PaperModel model, long bound, long ceiling) =>
        new CutLoop(instance, lists.Value, best, settings.Backend, budget, log).Run(model, bound, ceiling);
}
