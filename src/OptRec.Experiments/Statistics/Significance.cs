using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace OptRec.Experiments.Statistics;

/// <summary>Two-sided tests, and their correction for being many.</summary>
internal static class Significance
{
    public const double Level = 0.05;

    /// <summary>
    /// The Mann-Whitney test, by the normal approximation with corrections for ties and continuity. The share is the chance that
    /// a value of <paramref name="first"/> is below one of <paramref name="second"/>, ties counting half.
    /// </summary>
    public static (double P, double Share) MannWhitney<T>(IReadOnlyCollection<T> first, IReadOnlyCollection<T> second)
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

        var variance = pairs / 12 * (all + 1 - (ties / (all * (all - 1))));
        var distance = Math.Abs(below - (pairs / 2)) - 0.5;
        return (distance <= 0 ? 1 : 2 * Normal.CDF(0, 1, -distance / Math.Sqrt(variance)), below / pairs);
    }

    /// <summary>Welch's test on samples of at least two values, with half the width of the 95% interval of their difference.</summary>
    public static (double P, double Margin) Welch(double[] first, double[] second)
    {
        double one = first.Variance() / first.Length, other = second.Variance() / second.Length, error = Math.Sqrt(one + other);
        var difference = Math.Abs(first.Mean() - second.Mean());
        if (error < 1e-12) return (difference < 1e-12 ? 1 : 0, 0);
        var freedom = Math.Pow(one + other, 2) / ((one * one / (first.Length - 1)) + (other * other / (second.Length - 1)));
        return (2 * StudentT.CDF(0, 1, freedom, -difference / error), StudentT.InvCDF(0, 1, freedom, 0.975) * error);
    }

    /// <summary>Holm's correction: each result can be held against <see cref="Level"/> as it stands.</summary>
    public static double[] Holm(IReadOnlyList<double> p)
    {
        var (corrected, largest) = (new double[p.Count], 0.0);
        foreach (var (rank, test) in Enumerable.Range(0, p.Count).OrderBy(test => p[test]).Index())
            corrected[test] = largest = Math.Max(largest, Math.Min(1, (p.Count - rank) * p[test]));
        return corrected;
    }
}
