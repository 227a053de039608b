using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace OptRec.Experiments.Statistics;

/// <summary>An estimate with its 95% confidence interval.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    /// <summary>An expected time in words. Without a hit, only its lower end is known.</summary>
    public static string ExpectedTime(Estimate? time) =>
        time is not { } known ? Show.Nothing : double.IsFinite(known.Value) ? Show.Time(known.Value) : $"> {Show.Time(known.Low)}";

    public string Range(Func<double, string> show) => $"{show(Low)} to {show(High)}";
}

/// <summary>Estimates with 95% intervals. Bootstraps are seeded, so the same data give the same report.</summary>
internal static class Intervals
{
    private const int Resamples = 2000;

    public static Estimate Wilson(int successes, int trials)
    {
        double z = Normal.InvCDF(0, 1, 0.975), share = (double)successes / trials, pull = z * z / trials;
        var (centre, half) = (share + (pull / 2), z * Math.Sqrt((share * (1 - share) / trials) + (pull / (4.0 * trials))));
        return new(share, successes == 0 ? 0 : (centre - half) / (1 + pull), successes == trials ? 1 : (centre + half) / (1 + pull));
    }

    /// <summary>
    /// All runs' time over the hits. Without a hit the estimate is infinite, and its lower end is the expected time under which
    /// so long a wait would have had a chance of 5%.
    /// </summary>
    public static Estimate ExpectedTime(IReadOnlyList<(double Seconds, bool Hit)> runs)
    {
        var (total, hits) = (runs.Sum(run => run.Seconds), runs.Count(run => run.Hit));
        if (hits == 0) return new(double.PositiveInfinity, total / -Math.Log(0.05), double.PositiveInfinity);
        return Bootstrap(total / hits, random =>
        {
            double seconds = 0, found = 0;
            for (var i = 0; i < runs.Count; i++)
            {
                var run = runs[random.Next(runs.Count)];
                (seconds, found) = (seconds + run.Seconds, found + (run.Hit ? 1 : 0));
            }

            return found == 0 ? double.PositiveInfinity : seconds / found;
        });
    }

    public static Estimate RatioOfMedians(double[] over, double[] under)
    {
        static double Resampled(double[] values, RandomSource random) =>
            ArrayStatistics.MedianInplace(Array.ConvertAll(values, _ => values[random.Next(values.Length)]));
        return Bootstrap(over.Median() / under.Median(), random => Resampled(over, random) / Resampled(under, random));
    }

    private static Estimate Bootstrap(double value, Func<RandomSource, double> resample)
    {
        var random = new RandomSource(1);
        double[] values = [.. Enumerable.Range(0, Resamples).Select(_ => resample(random)).Order()];
        return new(value, values[Resamples / 40], values[^((Resamples / 40) + 1)]);
    }
}
