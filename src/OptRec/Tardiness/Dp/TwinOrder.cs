namespace OptRec.Tardiness.Dp;

/// <summary>
/// Dominance between jobs of one product, which can change places without changing a setup. Among optimal schedules, compare the
/// positions from the last backwards, and prefer the earlier end and then the job of higher rank. Every rule here, and the dominance
/// between labels, only cuts off a schedule that has a better one in that order, so together they keep an optimum.
/// </summary>
internal sealed class TwinOrder
{
    private readonly TardinessModel model;

    // For a job and the twin that would follow it: two intervals of the first one's end in which the other order is better.
    private readonly (Interval Early, Interval Late)[,] barred;

    public TwinOrder(TardinessModel model)
    {
        var jobs = model.FreeJobs;
        (this.model, Rank) = (model, new int[model.End]);
        var ranked = jobs.OrderBy(job => (model.Due[job], model.Release[job], model.Time[job], -model.Weight[job]));
        foreach (var (rank, job) in ranked.Index()) Rank[job] = rank;
        barred = new (Interval, Interval)[model.End, model.End];
        foreach (var (job, other) in Enumerable.Range(0, model.End).SelectMany(_ => jobs, (job, other) => (job, other)))
        {
            var areTwins = job != other && model.GroupOf[job] == model.GroupOf[other];
            var ends = areTwins ? EndsAtWhichSwapPays(job, other) : [];
            barred[job, other] = (ends.FirstOrDefault(Interval.None), ends.Skip(1).LastOrDefault(Interval.None));
        }
    }

    public int[] Rank { get; }

    /// <summary>The twins that run before a job.</summary>
    public IEnumerable<int> Predecessors(int job) =>
        model.FreeJobs.Where(other => model.GroupOf[other] == model.GroupOf[job] && Precedes(other, job));

    public (Interval Early, Interval Late) Barred(int job, int next) => barred[job, next];

    public bool MayFollow(int job, long end, int next) => !barred[job, next].Early.Contains(end) && !barred[job, next].Late.Contains(end);

    // The shorter, heavier job that is due no later goes first. With releases, the time that it frees could be lost in waiting.
    private bool Precedes(int one, int other) =>
        Rank[one] < Rank[other] && model.Due[one] <= model.Due[other] && model.Weight[one] >= model.Weight[other]
        && model.Release[one] <= model.Release[other]
        && (model.HasReleases ? model.Time[one] == model.Time[other] : model.Time[one] <= model.Time[other]);

    /// <summary>The gain of the swap is linear between the ends at which one of the two becomes late, in one order or the other.</summary>
    private List<Interval> EndsAtWhichSwapPays(int job, int next)
    {
        var (step, ahead) = (model.Duration(job, next), model.Time[next] - model.Time[job]);
        bool Pays(long end) =>
            model.CostAt(job, end) + model.CostAt(next, end + step) - model.CostAt(next, end + ahead) - model.CostAt(job, end + step)
            >= (Rank[job] > Rank[next] ? 0 : 1);
        var released = model.Release[next] + model.Time[job];
        long[] knees = [model.Due[job], model.Due[job] - step, model.Due[next] - step, model.Due[next] - ahead, model.Horizon];
        List<Interval> paying = [];
        var from = released;
        if (step > model.Horizon) return paying;
        foreach (var to in knees.Where(knee => knee >= released && knee <= model.Horizon).Distinct().Order())
        {
            var piece = Where(Pays, new(from, to));
            from = to + 1;
            if (piece.First > piece.Last) continue;
            if (paying is [.., var last] && last.Last + 1 == piece.First) paying[^1] = last with { Last = piece.Last };
            else paying.Add(piece);
        }

        return paying;
    }

    /// <summary>Where a condition holds that changes at most once in an interval.</summary>
    private static Interval Where(Func<long, bool> holds, Interval range)
    {
        var (low, high) = range;
        var (atFirst, atLast) = (holds(low), holds(high));
        if (atFirst == atLast) return atFirst ? range : Interval.None;
        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            if (holds(middle) == atFirst) low = middle;
            else high = middle;
        }

        return atFirst ? range with { Last = low } : range with { First = high };
    }
}
