namespace OptRec.Tardiness;

/// <summary>
/// Due dates, weights and releases in whole units, for the jobs and two further nodes: a free start, and the end of a machine's work.
/// The makespan is the case in which only the end has a weight, and is due at 0.
/// </summary>
internal sealed class TimeTerms
{
    // A search adds up a few costs, and a bound scales them.
    private const double MostCost = 1L << 58;

    // With lateness capped, the jobs and the end cost at most three times the dearest allowed sequence each.
    private const double CappedGrowth = 8;

    /// <param name="instance">The instance.</param>
    /// <param name="objective">Tardiness or makespan.</param>
    /// <param name="longest">Each job's longest time.</param>
    /// <param name="others">Any other times that must be held exactly.</param>
    public TimeTerms(Instance instance, Objective objective, IReadOnlyList<decimal> longest, IEnumerable<decimal> others)
    {
        var jobs = instance.Jobs;
        var dates = objective == Objective.Tardiness ? DatesOf(instance) : new([.. new decimal?[jobs]], [.. new decimal[jobs]]);
        var releases = instance.Releases ?? [.. new decimal[jobs]];

        var weightScale = ScaleOf(dates.Weights, 1);
        var (weight, forbidden) = (dates.Weights.Sum() * weightScale, instance.Setups.ForbiddenUnits);
        var work = longest.Append(releases.Max()).Sum(time => decimal.Round(time, Instance.MaxDecimals));
        var timeScale = ScaleOf(longest.Concat(others).Concat(releases), instance.Setups.Scale);
        Range RangeWith(long longestSetup) =>
            Range.Of(work + ((jobs + 1) * instance.ToValue(longestSetup)), dates, timeScale, weight, forbidden is null ? 0 : jobs + 2);

        // The horizon is part of stored checksums, so the tighter one serves only where the other does not fit.
        var range = RangeWith(instance.Setups.LargestUnits);
        if (range.Most > MostCost && forbidden is { } penalty) range = RangeWith((penalty - 1) / jobs);
        IsCapped = range.Most > MostCost;
        var most = IsCapped && forbidden is not null ? range.MostWhenCapped : range.Most;
        InputException.Require(
            most <= MostCost,
            $"The {(objective == Objective.Tardiness ? "weighted tardiness" : "makespan")} could overflow. "
            + "Use smaller weights, a larger unit of time, or fewer decimals.");

        (TimeScale, Scale, Most) = (range.Scale, range.Scale * weightScale, (long)most);
        Horizon = (long)(range.Horizon * TimeScale);
        var isMakespan = objective != Objective.Tardiness;
        ForbiddenCost = forbidden is null ? null : isMakespan ? Horizon + 1 : (long)(weight * range.Span) + 1;
        var endWeight = isMakespan ? 1 : (ForbiddenCost / (Horizon + 1)) + 1 ?? 0;
        Release = [.. releases.Select(Units), 0, 0];
        Due = [.. range.Due.Select(Units), Horizon, isMakespan ? 0 : Horizon];
        Weight = [.. dates.Weights.Select(value => (long)(decimal.Round(value, Instance.MaxDecimals) * weightScale)), 0, endWeight];
    }

    /// <summary>The units in a time of 1.</summary>
    public long TimeScale { get; }

    /// <summary>The units in a cost of 1.</summary>
    public long Scale { get; }

    /// <summary>No cost or time of any sequence is larger.</summary>
    public long Most { get; }

    /// <summary>No sequence without a forbidden switch ends later.</summary>
    public long Horizon { get; }

    public long? ForbiddenCost { get; }

    /// <summary>
    /// Whether many forbidden switches could overflow a cost, so that no end counts as later than <see cref="ForbiddenTime"/>.
    /// </summary>
    public bool IsCapped { get; }

    /// <summary>
    /// So long that the end is late by more than any allowed sequence costs. Solvers then need not know what is forbidden.
    /// </summary>
    public long ForbiddenTime => (2 * Horizon) + 1;

    public long[] Release { get; }

    public long[] Due { get; }

    public long[] Weight { get; }

    public static DueDates DatesOf(Instance instance) => instance.DueDates ?? throw new InputException(
        "Tardiness needs due dates. Give --jobs a list with a column of them, or name it with --job-columns due=H.");

    public static IReadOnlyList<decimal> TimesOf(Instance instance, Objective objective) =>
        instance.ProcessingTimes ?? throw new InputException(
        $"{objective} needs processing times. Name their column with --job-columns time=H, or give --rate.");

    public long Units(decimal time) => (long)(decimal.Round(time, Instance.MaxDecimals) * TimeScale);

    private static long ScaleOf(IEnumerable<decimal> values, long scale)
    {
        foreach (var value in values)
        {
            while (!decimal.IsInteger(decimal.Round(value, Instance.MaxDecimals) * scale)) scale *= 10;
        }

        return scale;
    }

    /// <summary>How large times and costs can grow under a horizon. The span, in units, reaches back to the earliest due date.</summary>
    private sealed record Range(decimal Horizon, List<decimal> Due, long Scale, decimal Span, double Most, double MostWhenCapped)
    {
        public static Range Of(decimal horizon, DueDates dates, long scale, decimal weight, int forbiddenSwitches)
        {
            // A due date after the longest schedule is never missed, so its size and its decimals do not count.
            var due = dates.Times.Select(time => Math.Min(time ?? horizon, horizon)).ToList();
            scale = ScaleOf(due, scale);
            var span = (horizon - Math.Min(0, due.Min())) * scale;

            // Each forbidden switch adds two horizons, and the end weighs as much as all jobs or more.
            var growth = forbiddenSwitches == 0 ? 1 : 4.0 * forbiddenSwitches * (((double)span / (((double)horizon * scale) + 1)) + 1);
            var allowed = ((double)weight + 1) * ((double)span + 1);
            return new(horizon, due, scale, span, allowed * growth, Math.Max(allowed * CappedGrowth, (double)span * growth));
        }
    }
}
