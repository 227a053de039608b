using MathNet.Numerics.Distributions;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>The head's time over the base's with its 95% interval, and the p-value of their being equal.</summary>
internal readonly record struct TimeRatio(Estimate Ratio, double P)
{
    // Below this size, a bootstrap of medians is too narrow.
    private const int RankedSample = 10;

    /// <param name="before">The base.</param>
    /// <param name="after">The head.</param>
    /// <param name="usual">The noise of all benchmarks that are being compared.</param>
    public static TimeRatio Of(Timings before, Timings after, UsualNoise usual)
    {
        var (first, second) = (before.Sample, after.Sample);
        var result = Math.Min(first.Length, second.Length) >= RankedSample
            ? new TimeRatio(Intervals.RatioOfMedians(second, first), Significance.MannWhitney(first, second).P)
            : OfFew(before, after, usual);
        if (before.Launches.Count >= Timings.EnoughLaunches && after.Launches.Count >= Timings.EnoughLaunches) return result;

        // A few launches cannot tell their own spread, but the interval must hold what any two of them show.
        double[] Centres(Timings side) => side.Launches.Count < Timings.EnoughLaunches ? side.LaunchMedians : [side.Median];
        var (low, high) = (Centres(after).Min() / Centres(before).Max(), Centres(after).Max() / Centres(before).Min());
        var widened = result.Ratio with { Low = Math.Min(result.Ratio.Low, low), High = Math.Max(result.Ratio.High, high) };
        return result with { Ratio = widened };
    }

    // Student's interval on logarithms. Three values often lie close by chance, so it is never narrower than the usual noise makes it.
    private static TimeRatio OfFew(Timings first, Timings second, UsualNoise usual)
    {
        var (before, after, ratio) = (first.Spread, second.Spread, second.Median / first.Median);
        if (Math.Min(before.Count, after.Count) < 2) return new(new(ratio, 0, double.PositiveInfinity), 1);
        var (freedom, share) = (before.Count + after.Count - 2, (1.0 / before.Count) + (1.0 / after.Count));
        var variance = (((before.Count - 1) * before.LogVariance) + ((after.Count - 1) * after.LogVariance)) / freedom;
        var (centre, error) = (after.Centre / before.Centre, Math.Sqrt(variance * share));
        var own = StudentT.InvCDF(0, 1, freedom, 1 - (Significance.Level / 2)) * error;
        var margin = Math.Exp(Math.Max(own, usual.Deviations * Math.Sqrt(usual.Variance * share)));
        var p = error > 1e-12 ? 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(Math.Log(centre)) / error) : ratio == 1 ? 1 : 0;
        return new(new(ratio, Math.Min(ratio, centre / margin), Math.Max(ratio, centre * margin)), p);
    }
}

/// <summary>The variance of the logarithms over all benchmarks of a comparison, and how many deviations one of so many may stray.</summary>
internal readonly record struct UsualNoise(double Variance, double Deviations)
{
    // The noisiest tenth count only as much as the next, so that one wild benchmark cannot blind the rest.
    private const double CountedShare = 0.9;

    public static UsualNoise Of(IEnumerable<(Timings Base, Timings Head)> pairs)
    {
        var all = pairs.Select(pair => (pair.Base.Spread.LogVariance + pair.Head.Spread.LogVariance) / 2)
            .Where(double.IsFinite).Order().ToList();
        if (all.Count == 0) return default;
        var most = all[(int)(CountedShare * (all.Count - 1))];
        return new(all.Average(variance => Math.Min(variance, most)), Normal.InvCDF(0, 1, 1 - (Significance.Level / 2 / all.Count)));
    }
}
