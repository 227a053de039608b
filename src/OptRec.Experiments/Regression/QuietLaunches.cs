using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>
/// Compares launches that were made in turns. A neighbour on the machine only ever adds time, and may do so most of the time. So a launch
/// counts by its quickest iteration, and a side by its quickest launches. The interval is that of the precedence test: if the sides
/// are alike, few launches of one can come before the other's quickest, whatever the noise.
/// </summary>
internal static class QuietLaunches
{
    /// <summary>With fewer, even sides that do not overlap may be chance.</summary>
    public const int LeastRounds = 6;

    // The interval's 5% of error are shared unevenly, since only its lower end can raise a false alarm.
    private const double LowerError = 0.002, UpperError = Significance.Level - LowerError;

    // In so many launches, one more is passed over as possibly lucky.
    private const int LaunchesPerLuckyOne = 10;

    /// <summary>The ratio, and of each side the launches whose median it is the ratio of.</summary>
    public static (TimeRatio Ratio, Timings Base, Timings Head) Compare(Timings before, Timings after)
    {
        var rounds = Math.Min(before.Launches.Count, after.Launches.Count);
        double[] bases = [.. before.LaunchMinima.Take(rounds).Order()], heads = [.. after.LaunchMinima.Take(rounds).Order()];
        var first = rounds / LaunchesPerLuckyOne;

        // The chance that so many launches of one side, or more, come before the first that counts of the other.
        double Chance(int ahead) => ahead == 0 ? 1 : 1 - Hypergeometric.CDF(2 * rounds, rounds, first + ahead, ahead - 1);
        int LastWithin(double error) => Enumerable.Range(first, rounds - first).FirstOrDefault(at => Chance(at + 1) <= error, rounds - 1);

        var quiet = first..(LastWithin(UpperError) + 1);
        var ratio = heads[quiet].Median() / bases[quiet].Median();
        var estimate = rounds < LeastRounds
            ? new Estimate(ratio, 0, double.PositiveInfinity)
            : new Estimate(ratio, heads[first] / bases[LastWithin(LowerError)], heads[LastWithin(UpperError)] / bases[first]);
        var mostAhead = Math.Max(bases.Count(time => time < heads[first]), heads.Count(time => time < bases[first]));
        return (new(estimate, Math.Min(1, 2 * Chance(mostAhead))), AsLaunches(bases[quiet]), AsLaunches(heads[quiet]));
    }

    private static Timings AsLaunches(double[] times) => new([.. times.Select(time => new[] { time })]);
}
