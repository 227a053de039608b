namespace OptRec.Tardiness;

/// <summary>The bound on one machine that needs no search, for any number of jobs.</summary>
internal static class QuickBound
{
    public static long Of(TardinessModel model)
    {
        var start = model.Begin();
        var groups = model.FreeJobs.DistinctBy(job => model.GroupOf[job]).ToDictionary(job => model.GroupOf[job]);
        var isStartFree = model.FirstFree == 0;
        List<int> sources = isStartFree ? [.. groups.Values] : [model.Start, .. groups.Values];
        long CheapestInto(int group) => sources.Where(from => from != groups[group]).Select(from => model.Setup(from, groups[group]))
            .Where(setup => setup <= model.Horizon).DefaultIfEmpty().Min();
        var jobs = CapacityBound.ChargeSetups(
            model.FreeJobs.Select(job =>
                (new DueWork(model.Release[job], model.Time[job], model.Due[job], model.Weight[job]), model.GroupOf[job])),
            CheapestInto);
        var spared = isStartFree ? jobs.Select(job => job.Setup).DefaultIfEmpty().Max() : 0;
        return start.Cost
            + (model.EndWeight == 0 ? CapacityBound.Of(jobs, machines: 1, start.Clock, spared) : Makespan(jobs, start.Clock, spared));
    }

    // All the work with its setups, or after any release the work that is released no sooner.
    private static long Makespan(List<DueWork> jobs, long start, long spared)
    {
        var unbroken = start + jobs.Sum(job => job.Time + job.Setup) - spared;
        return Math.Max(
            unbroken, jobs.OrderBy(job => job.Release).Aggregate(start, (clock, job) => Math.Max(clock, job.Release) + job.Time));
    }
}
