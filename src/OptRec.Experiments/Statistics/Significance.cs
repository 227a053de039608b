using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace OptRec.Experiments.Statistics;

/// <summary>Tests, two-sided unless they say otherwise, and their correction for being many.</summary>
internal static class Significance
{
    public const double Level = 0.05;

    /// <summary>
    /// The Mann-Whitney test, by the normal approximation with corrections for ties and continuity. The share is the chance that
    /// a value of <paramref name="first"/> is below one of <paramref name="second"/>, ties counting half.
    /// </summary>
    public static (double P, double Share) MannWhitney<T>(IReadOnlyCollection<T> first, IReadOnlyCollection<T> second) =>
        Stratified([(first, second)]);

    /// <summary>Van Elteren's test: Mann and Whitney's over several groups at once, such as instances, with ranks within each.</summary>
    public static (double P, double Share) Stratified<T>(IEnumerable<(IReadOnlyCollection<T> First, IReadOnlyCollection<T> Second)> groups)
    {
        double below = 0, pairs = 0, variance = 0, step = 0, unit = 0;
        foreach (var (first, second) in groups.Where(group => group.First.Count > 0 && group.Second.Count > 0))
        {
            // Only the weights' ratios matter. With the first at 1, a single group's counts stay exact.
            var size = first.Count + second.Count + 1;
            if (unit == 0) unit = size;
            var (own, weight) = (Ranks(first, second), unit / size);
            below += weight * own.Below;
            pairs += weight * first.Count * second.Count;
            variance += weight * weight * own.Variance;
            step = Math.Max(step, weight);
        }

        var distance = Math.Abs(below - (pairs / 2)) - (step / 2);
        return (distance <= 0 ? 1 : 2 * Normal.CDF(0, 1, -distance / Math.Sqrt(variance)), below / pairs);
    }

    /// <summary>Fisher's exact test, one-sided: the chance of so few successes in the second sample, if both have one rate.</summary>
    public static double FewerSuccesses((int Successes, int Trials) first, (int Successes, int Trials) second)
    {
        var (all, successes) = (first.Trials + second.Trials, first.Successes + second.Successes);
        double Chance(int count) => Math.Exp(
            SpecialFunctions.BinomialLn(successes, count) + SpecialFunctions.BinomialLn(all - successes, second.Trials - count)
            - SpecialFunctions.BinomialLn(all, second.Trials));
        return Math.Min(1, Enumerable.Range(0, second.Successes + 1).Sum(Chance));
    }

    /// <summary>Holm's correction: each result can be held against <see cref="Level"/> as it stands.</summary>
    public static double[] Holm(IReadOnlyList<double> p)
    {
        var (corrected, largest) = (new double[p.Count], 0.0);
        foreach (var (rank, test) in Enumerable.Range(0, p.Count).OrderBy(test => p[test]).Index())
            corrected[test] = largest = Math.Max(largest, Math.Min(1, (p.Count - rank) * p[test]));
        return corrected;
    }

    private static (double Below, double Variance) Ranks<T>(IReadOnlyCollection<T> first, IReadOnlyCollection<T> second)
    {
        var pooled = first.Select(value => (Value: value, First: true)).Concat(second.Select(value => (Value: value, First: false)));
        double pairs = (double)first.Count * second.Count, all = first.Count + second.Count, below = 0, earlier = 0, ties = 0;
        foreach (var level in pooled.GroupBy(entry => entry.Value).OrderBy(group => group.Key))
        {
            double size = level.Count(), own = level.Count(entry => entry.First);
            below += (size - own) * (earlier + (own / 2));
            earlier += own;
            ties += (size * size * size) - size;
        }

        return (below, pairs / 12 * (all + 1 - (ties / (all * (all - 1)))));
    }
}
