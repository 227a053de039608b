using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>The head's time over the base's with its 95% interval, and the p-value of their being equal.</summary>
internal readonly record struct TimeRatio(Estimate Ratio, double P)
{
    // Below this size, a bootstrap of medians is too narrow.
    private const int RankedSample = 10;

    /// <summary>From so many rounds on, the least and the greatest ratio hold the median with 95% confidence.</summary>
    public const int LeastRounds = 6;

    /// <param name="before">The base.</param>
    /// <param name="after">The head.</param>
    /// <param name="usualVariance">The median variance of the logarithms over all benchmarks that are being compared.</param>
    public static TimeRatio Of(Timings before, Timings after, double usualVariance)
    {
        var (first, second) = (before.Sample, after.Sample);
        var result = Math.Min(first.Length, second.Length) >= RankedSample
            ? new TimeRatio(Intervals.RatioOfMedians(second, first), Significance.MannWhitney(first, second).P)
            : OfFew(before.Spread, after.Spread, usualVariance);
        if (before.Launches.Count >= Timings.EnoughLaunches && after.Launches.Count >= Timings.EnoughLaunches) return result;

        // A few launches cannot tell their own spread, but the interval must hold what any two of them show.
        double[] Centres(Timings side) => side.Launches.Count < Timings.EnoughLaunches ? side.LaunchMedians : [side.Median];
        var (low, high) = (Centres(after).Min() / Centres(before).Max(), Centres(after).Max() / Centres(before).Min());
        return result with { Ratio = result.Ratio with { Low = Math.Min(result.Ratio.Low, low), High = Math.Max(result.Ratio.High, high) } };
    }

    /// <summary>For launches made in turns: the median of the rounds' ratios, by the sign test, which no burst of noise can sway.</summary>
    public static TimeRatio OfRounds(Timings before, Timings after)
    {
        double[] ratios = [.. before.LaunchMedians.Zip(after.LaunchMedians, (first, second) => second / first).Order()];
        double AtMost(int count) => Binomial.CDF(0.5, ratios.Length, count);
        var p = Math.Min(1, 2 * AtMost(Math.Min(ratios.Count(ratio => ratio < 1), ratios.Count(ratio => ratio > 1))));
        if (ratios.Length < LeastRounds) return new(new(ratios.Median(), 0, double.PositiveInfinity), p);
        var outside = 0;
        while (AtMost(outside + 1) <= Significance.Level / 2) outside++;
        return new(new(ratios.Median(), ratios[outside], ratios[^(outside + 1)]), p);
    }

    // Welch's interval on logarithms. Three values often lie close by chance, so no benchmark is taken as steadier than the usual one.
    private static TimeRatio OfFew(Spread before, Spread after, double usualVariance)
    {
        var ratio = after.Centre / before.Centre;
        if (Math.Min(before.Count, after.Count) < 2) return new(new(ratio, 0, double.PositiveInfinity), 1);
        double OfMean(Spread side) => Math.Max(side.LogVariance, usualVariance) / side.Count;
        var (one, other) = (OfMean(before), OfMean(after));
        var error = Math.Sqrt(one + other);
        if (error < 1e-12) return new(new(ratio, ratio, ratio), ratio == 1 ? 1 : 0);
        var freedom = Math.Pow(one + other, 2) / ((one * one / (before.Count - 1)) + (other * other / (after.Count - 1)));
        var margin = Math.Exp(StudentT.InvCDF(0, 1, freedom, 1 - (Significance.Level / 2)) * error);
        return new(new(ratio, ratio / margin, ratio * margin), 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(Math.Log(ratio)) / error));
    }
}
