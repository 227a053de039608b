using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact;

/// <summary>One proof by <c>mip</c>, from any incumbent: bounds of rising cost, until one meets it.</summary>
internal sealed class MipSearch(Instance instance, MipOptions settings, Assignment assignment, Incumbent best, Budget budget)
{
    private readonly Lazy<CandidateLists> lists = new(() => new(instance, assignment, 5, new RandomSource(0)));
    private readonly Lazy<Clusters?> clusters = new(() => Clusters.Find(instance, assignment, 1));
    private readonly PriorityQueue<FlowLimit[], long> open = new();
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
        var root = Done ? null : bounder.Compute([], log.Bound);
        log.Cuts = root?.Cuts.Count ?? 0;
        if (root?.Certificate.Bound > log.Bound) (log.Bound, log.ProvenBy) = (root.Certificate.Bound, NoteNames.LpBound);
        if (!Done) searchOn(log.Bound);
        if (wantsModel) SolveWhole(root);
        else if (!Done) SolveByCases(bounder, root);
        return log.Result(instance, best);
    }

    // A model that is wanted for itself also keeps the tours that equal the incumbent, and is solved without help from the bounds.
    private void SolveWhole(LpBound? root)
    {
        if (Survive(root, best.Setup) is not { } survivors) return;
        var model = Build(survivors, root, []);
        if (Solve(model, 0, best.Setup) is var bound && bound >= log.Bound && log.Rounds.Count > 0)
            (log.Bound, log.ProvenBy) = (bound, NoteNames.IntegerModel);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
    }

    // Every tour that beats the incumbent lies in an open case, so the least of their bounds is a bound on all.
    private void SolveByCases(LpBounder bounder, LpBound? root)
    {
        open.Enqueue([], log.Bound);
        while (!Done && open.TryDequeue(out var limits, out var bound))
        {
            var lp = limits.Length == 0 ? root : bounder.Compute(limits, log.Bound);
            bound = Math.Max(bound, lp?.Certificate.Bound ?? 0);
            if (bound < best.Setup && !budget.Expired) bound = Settle(bounder, limits, lp, bound);
            if (bound < best.Setup) open.Enqueue(limits, bound);
            log.Bound = open.TryPeek(out _, out var least) ? Math.Min(least, best.Setup) : best.Setup;
            log.ProvenBy = log.Rounds.Count > 0 ? NoteNames.IntegerModel : NoteNames.LpBound;
        }
    }

    /// <summary>Tightens a case's LP, then splits the case or solves its model. Returns the bound on what is left of it.</summary>
    private long Settle(LpBounder bounder, FlowLimit[] limits, LpBound? lp, long bound)
    {
        lp = bounder.Compute(limits, log.Bound, rounding: true) ?? lp;
        bound = Math.Max(bound, lp?.Certificate.Bound ?? 0);
        if (bound >= best.Setup || budget.Expired) return bound;
        if (Split(limits, lp, bound)) return long.MaxValue;

        // Under a poor incumbent, a model of only the most promising arcs soon finds a better one.
        var ceiling = IsSmall(lp) ? best.Setup - 1 : bound + ((best.Setup - bound) / 4);
        for (; bound < best.Setup && !Done; ceiling = best.Setup - 1)
        {
            if (Survive(lp, ceiling) is not { } survivors) break;
            if (Environment.GetEnvironmentVariable("XLOG") != null)
            {
                Console.Error.WriteLine(
                    $"case {limits.Length} open {open.Count} arcs {survivors.Arcs.Count} ends {survivors.Ends.Count} lb {bound} ceil "
                    + $"{ceiling} ub {best.Setup} at {budget.Seconds}");
            }

            bound = Solve(Build(survivors, lp, limits), bound, ceiling);
        }

        return bound;
    }

    private bool Split(FlowLimit[] limits, LpBound? lp, long bound)
    {
        if (IsSmall(lp) || clusters.Value is not { } found || ClusterSplit.Find(found, lp!.Support) is not { Length: > 0 } halves)
            return false;
        foreach (var half in halves) open.Enqueue([.. limits, half], bound);
        log.Cases++;
        return true;
    }

    private bool IsSmall(LpBound? lp) =>
        lp is null || Survivors.Find(instance, lp.Certificate, best.Setup - 1, best.Order, SplitAbove) is not null;

    private Survivors? Survive(LpBound? lp, long setup)
    {
        var certificate = lp?.Certificate ?? DualCertificate.Of(instance, assignment, best.Setup - assignment.Bound + 1);
        var survivors = Survivors.Find(instance, certificate, setup, best.Order);
        if (survivors is null) log.Stopped = $"over {Survivors.MaxColumns} columns survive the bounds, too many for the integer model";
        log.ArcsKept = Math.Max(log.ArcsKept, survivors?.Arcs.Count ?? 0);
        return survivors;
    }

    private PaperModel Build(Survivors survivors, LpBound? lp, FlowLimit[] limits)
    {
        var model = new PaperModel(instance, survivors.Arcs, survivors.Ends);
        foreach (var cut in lp?.Cuts ?? [])
        {
            if (cut is not FlowLimit) model.Add(cut);
            else model.AddCut(cut.From.Contains(instance.Jobs) ? Enumerable.Range(0, instance.Jobs).Except(cut.From) : cut.From);
        }

        Array.ForEach(limits, model.Add);
        return model;
    }

    private long Solve(PaperModel model, long bound, long ceiling) =>
        new CutLoop(instance, lists.Value, best, settings.Backend, budget, log).Run(model, bound, ceiling);
}
