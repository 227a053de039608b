namespace OptRec.Readers.Jobs;

/// <summary>A job to run. Its times are working time in the unit of the results, and null where the list has none.</summary>
internal sealed record ListedJob(string Label, string Product, decimal? Time = null, decimal? Due = null, decimal Weight = 1)
{
    public decimal Release { get; init; }

    /// <summary>Its due date on the clock, as seconds from the start.</summary>
    public decimal? DueSeconds { get; init; }

    /// <summary>The same for its release.</summary>
    public decimal? ReleaseSeconds { get; init; }

    /// <summary>With several machines, its time on each: null where it may not run, and 0 in a list without times.</summary>
    public IReadOnlyList<decimal?>? TimeOn { get; init; }

    /// <summary>Whether the list or the rates say on which machines it may run.</summary>
    public bool NamesMachines { get; init; }

    public static JobSet ToSet(List<ListedJob> jobs, bool hasProducts) => new([.. jobs.Select(job => job.Label)])
    {
        Times = jobs[^1].Time is null ? null : [.. jobs.Select(job => job.Time ?? 0)],
        Products = hasProducts ? [.. jobs.Select(job => job.Product)] : null,
        Releases = jobs.Exists(job => job.Release > 0) ? [.. jobs.Select(job => job.Release)] : null,
        DueDates = jobs.Exists(job => job.Due is not null) ? DueDatesOf(jobs) : null,
    };

    private static DueDates DueDatesOf(List<ListedJob> jobs) =>
        new([.. jobs.Select(job => job.Due)], [.. jobs.Select(job => job.Weight)]) { OnClock = [.. jobs.Select(job => job.DueSeconds)] };
}
