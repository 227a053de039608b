namespace OptRec.Experiments;

/// <summary>The limits that a user sets on the quality of a heuristic's runs. Each gives its complaint, or null if it is met.</summary>
internal static class Checks
{
    // Beyond this, a limit's product with a bound could overflow.
    private const decimal WidestGap = 1e10m;

    public static string? MaxGap(Verification result, decimal? percent)
    {
        if (percent is not { } limit || IsWithin(result.Best, result.LowerBound, limit)) return null;
        var (allowed, bound) = ($"the gap of at most {Numbers.Format(limit)}%", Numbers.Format(result.LowerBound));
        if (result.Best is not { } best) return $"{allowed} cannot be checked without a sequence.";
        return result.Optimum is null
            ? $"{allowed} cannot be proven: the best is {Numbers.Format(best)} and the bound {bound}. Allow more time."
            : $"{allowed} is missed: the best is {Numbers.Format(best)} and the optimum {bound}.";
    }

    /// <summary>A failed run has no gap that could be averaged, so it misses any limit.</summary>
    public static string? MaxMeanGap(Verification result, decimal? percent)
    {
        if (percent is not { } limit) return null;
        var allowed = $"the mean gap of at most {Numbers.Format(limit)}%";
        if (result.FailedRuns > 0 || result.Runs.Count == 0) return $"{allowed} is missed, since not every run gave a sequence.";
        if (IsWithin(result.Runs.Average(run => run.Value), result.LowerBound, limit)) return null;
        var (gap, bound) = (Show.Percent(result.MeanGapPercent), Numbers.Format(result.LowerBound));
        return result.Optimum is null
            ? $"{allowed} cannot be proven: it is {gap} over the bound of {bound}. Allow more time."
            : $"{allowed} is missed: it is {gap} over the optimum of {bound}.";
    }

    public static string? MinHits(Verification result, int? hits)
    {
        if (hits is not { } least || result.Hits >= least) return null;
        var runs = Show.Count(result.Runs.Count + result.FailedRuns, "run");
        return result.Optimum is null
            ? $"the least of {Show.Count(least, "hit")} cannot be checked, since the optimum is not proven. Allow more time."
            : $"too few hits: {result.Hits} of {runs} reached the optimum of {Show.Value(result.Optimum)}, and {least} must.";
    }

    public static bool IsWithin(decimal? value, decimal bound, decimal percent) =>
        (value - bound) * 100 <= Math.Min(percent, WidestGap) * bound;
}
