using System.Numerics;

namespace OptRec.Machines.Proofs;

/// <summary>
/// Thins out the sets that machines could have. Give each job any value: the sets of a partition are worth as much as all jobs. So no
/// set can fall short of its machine's best by more than the best sets together exceed that, and if they do not reach it, there is no
/// partition. Subgradient steps seek values that show this.
/// </summary>
internal sealed class LineFilter(List<LineSet>[] sets, double[] values)
{
    private const int MostSteps = 3000, ByteValues = 256;

    // Sums of doubles err by far less than this share of the values.
    private const double Rounding = 1e-9;

    // The value of each byte of a set.
    private readonly double[] sums = new double[sizeof(ulong) * ByteValues];

    /// <summary>Returns false if there is no partition.</summary>
    public bool Run(Budget budget)
    {
        const double Newest = 0.3, Overshoot = 0.002;
        var direction = new double[values.Length];
        for (var step = 0; step < MostSteps && !budget.Expired; step++)
        {
            if (Array.Exists(sets, each => each.Count == 0)) return false;
            SumBytes();
            var (best, size) = (Array.ConvertAll(sets, Best), values.Sum(Math.Abs));
            var excess = best.Sum(each => each.Value) - values.Sum() + (Rounding * size);
            if (excess < 0) return false;
            foreach (var (each, (_, most)) in sets.Zip(best)) each.RemoveAll(set => ValueOf(set.Jobs) < most - excess);

            for (var job = 0; job < values.Length; job++)
                direction[job] += Newest * (1 - best.Count(each => ((each.Jobs >> job) & 1) == 1) - direction[job]);
            var norm = direction.Sum(each => each * each);
            if (norm < Rounding) break;
            var length = Newest * (excess + (Overshoot * size / Math.Sqrt(step + 1))) / Math.Max(norm, 1);
            for (var job = 0; job < values.Length; job++) values[job] += length * direction[job];
        }

        return true;
    }

    private void SumBytes()
    {
        for (var at = 0; at < sums.Length; at++)
        {
            var (place, bits) = Math.DivRem(at, ByteValues);
            var job = (8 * place) + BitOperations.TrailingZeroCount(bits);
            sums[at] = bits == 0 || job >= values.Length ? 0 : values[job] + sums[at - (bits & -bits)];
        }
    }

    private double ValueOf(ulong jobs)
    {
        double sum = 0;
        for (var first = 0; jobs != 0; first += ByteValues, jobs >>= 8) sum += sums[first + (byte)jobs];
        return sum;
    }

    private (ulong Jobs, double Value) Best(List<LineSet> each)
    {
        var best = (Jobs: 0UL, Value: double.MinValue);
        foreach (var set in each)
        {
            if (ValueOf(set.Jobs) is var value && value > best.Value) best = (set.Jobs, value);
        }

        return best;
    }
}
