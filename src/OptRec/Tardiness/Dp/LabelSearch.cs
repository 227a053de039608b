using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// One pass of the dynamic program over sets of jobs, a job at a time. A label that cannot beat the incumbent is dropped. So are the
/// least promising ones when a layer outgrows its width, and the bound is then the best bound that was dropped.
/// </summary>
internal sealed class LabelSearch
{
    /// <summary>The free jobs that a set can hold.</summary>
    public const int MaxJobs = 64;

    private const int LabelsBetweenClocks = 1024;

    private readonly TardinessModel model;
    private readonly CompletionBound completion;
    private readonly Budget budget;
    private readonly int[] jobOfBit;
    private readonly int free;
    private readonly ulong all;
    private readonly List<int[]> origins = [];
    private Layer current, next;
    private long cutoff, dropped;

    public LabelSearch(TardinessModel model, int jobs, CompletionBound completion, Budget budget)
    {
        (this.model, this.completion, this.budget, free) = (model, completion, budget, jobs - model.FirstFree);
        jobOfBit = [.. Enumerable.Range(0, Math.Min(jobs, MaxJobs)).Select(bit => bit < model.FirstFree && jobs > MaxJobs ? MaxJobs : bit)];
        all = Enumerable.Range(model.FirstFree, free).Aggregate(0UL, (set, job) => set | (1UL << job));
        (current, next) = (new(model, jobOfBit), new(model, jobOfBit));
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

    private static int[] OriginsOf(Layer layer)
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

    private void Extend(Label label, int place, long limit)
    {
        var (multipliers, scale, multipliersLeft) = (completion.Multipliers, completion.Scale, 0L);
        for (var left = ~label.Done; left != 0; left &= left - 1) multipliersLeft += multipliers[jobOfBit[BitOperations.TrailingZeroCount(left)]];
        for (var left = ~label.Done; left != 0; left &= left - 1)
        {
            var job = jobOfBit[BitOperations.TrailingZeroCount(left)];
            var (done, clock) = (label.Done | (1UL << job), label.Clock + model.Duration(label.Last, job));
            if (clock > model.Horizon) continue;
            var cost = label.Cost + model.CostAt(job, clock);
            var bound = (cost * scale) + Math.Max(0, multipliersLeft - multipliers[job] + completion.After(job, clock, done));
            if (bound <= limit && label.LowerBound <= limit)
                next.Add(new(done, clock, cost, Math.Max(bound, label.LowerBound), (place << Label.JobBits) | job));
        }
    }

    private int[] SequenceOf(int place)
    {
        var sequence = new int[model.FirstFree + free];
        for (var depth = free - 1; depth >= 0; depth--)
        {
            var origin = origins[depth][place];
            (sequence[model.FirstFree + depth], place) = (origin & ((1 << Label.JobBits) - 1), origin >> Label.JobBits);
        }

        return sequence;
    }
}
