namespace OptRec.Tardiness;

/// <summary>A job as <see cref="CapacityBound"/> sees it. Its time is the least that it can take.</summary>
internal readonly record struct DueWork(long Release, long Time, long Due, long Weight)
{
    /// <summary>A setup that must have been made by the time it ends. Each product's is charged to one job.</summary>
    public long Setup { get; init; }
}

/// <summary>
/// A lower bound on weighted tardiness for lists of any length, from preemptive relaxations. It is above 0 wherever the work cannot fit
/// before its due dates.
/// </summary>
internal static class CapacityBound
{
    // Each costs a pass over the jobs. Fewer still give a true bound.
    private const int MostDueDates = 2000;

    /// <param name="all">The jobs.</param>
    /// <param name="machines">How many work at once.</param>
    /// <param name="start">When the first of them is free.</param>
    /// <param name="freeSetups">The most setup that the machines' first jobs can be spared.</param>
    public static long Of(IEnumerable<DueWork> all, int machines, long start, long freeSetups)
    {
        List<DueWork> jobs = [.. all.Where(job => job.Weight > 0)];
        if (jobs.Count == 0) return 0;
        var alone = jobs.Sum(job => job.Weight * Math.Max(0, Math.Max(job.Release, start) + job.Time - job.Due));
        var lightest = jobs.Min(job => job.Weight);
        var withSetups = jobs.ConvertAll(job => job with { Release = 0, Time = job.Time + job.Setup });
        var worst = Math.Max(GreatestLateness(jobs, machines, start, 0), GreatestLateness(withSetups, machines, start, freeSetups));
        return Math.Max(Math.Max(alone, lightest * worst), OverdueWeight(withSetups, machines, start, freeSetups));
    }

    /// <summary>Each product's cheapest way in, charged to its job that is due first.</summary>
    public static List<DueWork> ChargeSetups(IEnumerable<(DueWork Job, int Group)> jobs, Func<int, long> cheapestInto) =>
    [
        .. from entry in jobs
           group entry.Job by entry.Group into product
           from ranked in product.OrderBy(job => (job.Weight == 0, job.Due)).Index()
           select ranked.Index == 0 ? ranked.Item with { Setup = cheapestInto(product.Key) } : ranked.Item,
    ];

    // Earliest due date first, with preemption, on one machine that is as fast as all together. No schedule is less late at its worst.
    private static long GreatestLateness(List<DueWork> jobs, int machines, long start, long credit)
    {
        var unreleased = new Queue<DueWork>(jobs.OrderBy(job => job.Release));
        var open = new PriorityQueue<DueWork, long>();
        long clock = (start * machines) - credit, worst = 0;
        long NextRelease() => unreleased.TryPeek(out var next) ? next.Release * machines : long.MaxValue;
        while (unreleased.Count > 0 || open.Count > 0)
        {
            if (open.Count == 0 && NextRelease() > 0) clock = Math.Max(clock, NextRelease());
            while (NextRelease() <= Math.Max(clock, 0)) open.Enqueue(unreleased.Peek(), unreleased.Dequeue().Due);
            var job = open.Dequeue();
            var worked = unreleased.Count == 0 ? job.Time : Math.Min(job.Time, NextRelease() - clock);
            clock += worked;
            if (worked < job.Time) open.Enqueue(job with { Time = job.Time - worked }, job.Due);
            else worst = Math.Max(worst, clock - (job.Due * machines));
        }

        return (worst + machines - 1) / machines;
    }

    /// <summary>
    /// The cost is the integral of the weight that is overdue. At any time, the work that is due and cannot be done yet is overdue, and
    /// weighs least if it is that with the least weight for its time.
    /// </summary>
    private static long OverdueWeight(List<DueWork> jobs, int machines, long start, long credit)
    {
        var byWeightPerTime = jobs.Where(job => job.Time > 0).OrderBy(job => (double)job.Weight / job.Time).ToArray();
        var dates = jobs.Select(job => Math.Max(job.Due, start)).Distinct().Order().ToList();
        var stride = (dates.Count / MostDueDates) + 1;
        double sum = 0;
        for (var at = 0; at < dates.Count; at += stride)
        {
            var overflow = byWeightPerTime.Sum(job => job.Due <= dates[at] ? job.Time : 0) - credit - ((dates[at] - start) * machines);
            var done = at + stride < dates.Count ? (double)(dates[at + stride] - dates[at]) * machines : double.MaxValue;
            sum += WeightUnder(byWeightPerTime, dates[at], overflow - done, overflow) / machines;
        }

        // Doubles round, so a little is given up.
        return (long)(sum * (1 - 1e-9));
    }

    /// <summary>
    /// The integral of the least weight of so much work, over the amounts from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    private static double WeightUnder(DueWork[] byWeightPerTime, long date, double low, double high)
    {
        double work = 0, weight = 0, integral = 0;
        foreach (var job in byWeightPerTime)
        {
            if (work >= high) break;
            if (job.Due > date) continue;
            var (from, to) = (Math.Max(work, low), Math.Min(work + job.Time, high));
            if (to > from) integral += (to - from) * (weight + (job.Weight * (((from + to) / 2) - work) / job.Time));
            (work, weight) = (work + job.Time, weight + job.Weight);
        }

        return integral;
    }
}
