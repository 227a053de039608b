using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// One pass of the dynamic program over sets of jobs, a job at a time. A label that cannot beat the incumbent is dropped. So are the
/// least promising ones when a layer outgrows its width, and the bound is then the best bound that was dropped.
/// </summary>
/// <typeparam name="TSet">Holds a bit for each free job.</typeparam>
internal sealed class LabelSearch<TSet>
    where TSet : unmanaged, IBinaryInteger<TSet>
{
    private const int LabelsBetweenClocks = 1024;
    private static readonly int MaxJobs = 8 * Unsafe.SizeOf<TSet>();

    private readonly TardinessModel model;
    private readonly CompletionBound completion;
    private readonly TwinOrder twins;
    private readonly Budget budget;
    private readonly int[] jobOfBit;
    private readonly int free;
    private readonly TSet all;
    private readonly TSet[] predecessors;
    private readonly List<int[]> origins = [];
    private Layer<TSet> current, next;
    private long cutoff, dropped;

    public LabelSearch(TardinessModel model, TwinOrder twins, CompletionBound completion, Budget budget)
    {
        var jobs = model.FirstFree + model.FreeJobs.Length;
        this.twins = twins;
        (this.model, this.completion, this.budget, free) = (model, completion, budget, jobs - model.FirstFree);
        jobOfBit = [.. Enumerable.Range(0, Math.Min(jobs, MaxJobs)).Select(bit => bit < model.FirstFree && jobs > MaxJobs ? MaxJobs : bit)];
        (all, predecessors) = (SetOf(model.FreeJobs), [.. Enumerable.Range(0, jobs).Select(job => SetOf(twins.Predecessors(job)))]);
        (current, next) = (new(model, twins, jobOfBit), new(model, twins, jobOfBit));
    }

    public long Labels { get; private set; }

    /// <summary>Returns a bound of at most <paramref name="upper"/>, and a sequence that costs less than that, if it finds one.</summary>
    public (long Bound, int[]? Sequence) Run(long upper, int width)
    {
        (cutoff, dropped) = ((upper - 1) * completion.Scale, upper * completion.Scale);
        var start = model.Begin();
        origins.Clear();
        current.Clear();
        current.Add(new(~all, start.Clock, start.Cost, ((completion.Bound - 1) * completion.Scale) + 1, start.Last));
        for (var depth = 0; depth < free && current.Count > 0; depth++)
        {
            if (!Extend(width)) return (Math.Min(upper, completion.Units(Math.Min(dropped, LeastBound()))), null);
            (current, next) = (next, current);
            origins.Add(OriginsOf(current));
            Labels += current.Count;
        }

        var (cost, place) = (upper, -1);
        for (var at = 0; at < current.Count; at++)
        {
            var label = current.Labels[at];
            var whole = model.Finish(new(label.Last, label.Clock, label.Cost)).Cost;
            if (whole < cost) (cost, place) = (whole, at);
        }

        return (Math.Min(cost, completion.Units(dropped)), place < 0 ? null : SequenceOf(place));
    }

    private static TSet SetOf(IEnumerable<int> jobs) => jobs.Aggregate(TSet.Zero, (set, job) => set | (TSet.One << job));

    private static int[] OriginsOf(Layer<TSet> layer)
    {
        var kept = new int[layer.Count];
        for (var at = 0; at < kept.Length; at++) kept[at] = layer.Labels[at].Origin;
        return kept;
    }

    private long LeastBound()
    {
        var least = long.MaxValue;
        foreach (var label in current.Labels) least = Math.Min(least, label.LowerBound);
        return least;
    }

    private bool Extend(int width)
    {
        next.Clear();
        var limit = cutoff;
        for (var at = 0; at < current.Count; at++)
        {
            if (at % LabelsBetweenClocks == 0 && budget.Expired) return false;
            Extend(current.Labels[at], at, limit);
            if (next.Count < width - MaxJobs) continue;
            limit = next.Halve() - 1;
            dropped = Math.Min(dropped, limit + 1);
        }

        return true;
    }

    private void Extend(Label<TSet> label, int place, long limit)
    {
        var (multipliers, scale, multipliersLeft) = (completion.Multipliers, completion.Scale, 0L);
        for (var left = ~label.Done; left != TSet.Zero; left &= left - TSet.One)
            multipliersLeft += multipliers[jobOfBit[int.CreateTruncating(TSet.TrailingZeroCount(left))]];
        for (var left = ~label.Done; left != TSet.Zero; left &= left - TSet.One)
        {
            var job = jobOfBit[int.CreateTruncating(TSet.TrailingZeroCount(left))];
            if ((predecessors[job] & ~label.Done) != TSet.Zero || !twins.MayFollow(label.Last, label.Clock, job)) continue;
            var (done, clock) = (label.Done | (TSet.One << job), model.EndOf(label.Last, label.Clock, job));
            if (clock > model.Horizon || model.EndWeight * clock * scale > cutoff) continue;
            var cost = label.Cost + model.CostAt(job, clock);
            var bound = (cost * scale) + Math.Max(0, multipliersLeft - multipliers[job] + completion.After(job, clock, done));
            if (bound <= limit && label.LowerBound <= limit)
                next.Add(new(done, clock, cost, Math.Max(bound, label.LowerBound), (place << Label<TSet>.JobBits) | job));
        }
    }

    private int[] SequenceOf(int place)
    {
        var sequence = new int[model.FirstFree + free];
        for (var depth = free - 1; depth >= 0; depth--)
        {
            var origin = origins[depth][place];
            (sequence[model.FirstFree + depth], place) = (origin & ((1 << Label<TSet>.JobBits) - 1), origin >> Label<TSet>.JobBits);
        }

        return sequence;
    }
}
