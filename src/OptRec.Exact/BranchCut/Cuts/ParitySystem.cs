using System.Numerics;

namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// Looks for sums of vectors modulo 2 that are odd and light. A vector has a bit for each loss that it causes, the heaviest first. Gauss's
/// elimination clears the heavy losses, and each sum on the way is weighed (Koster, Zymolka and Kutschka, Algorithmica 55, 2009).
/// </summary>
internal sealed class ParitySystem
{
    private readonly double[] losses;
    private readonly int lossWords, words;
    private readonly ulong[] bits;
    private readonly bool[] odd;

    // How many vectors each sum has. The smallest is the pivot, which keeps the cuts sparse.
    private readonly int[] sizes;

    /// <param name="losses">The weight of each loss, in descending order.</param>
    /// <param name="odd">Whether each vector is odd.</param>
    public ParitySystem(double[] losses, bool[] odd)
    {
        (this.losses, this.odd) = (losses, odd);
        sizes = Array.ConvertAll(odd, _ => 1);
        lossWords = Words(losses.Length);
        words = lossWords + Words(odd.Length);
        bits = new ulong[odd.Length * words];
        for (var vector = 0; vector < odd.Length; vector++) Set(vector, (lossWords * 64) + vector);
    }

    public static int Words(int count) => (count + 63) / 64;

    public static void Xor(Span<ulong> target, ReadOnlySpan<ulong> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<ulong>.Count; i += Vector<ulong>.Count)
            (new Vector<ulong>(target[i..]) ^ new Vector<ulong>(source[i..])).CopyTo(target[i..]);
        for (; i < target.Length; i++) target[i] ^= source[i];
    }

    public static List<int> Members(ReadOnlySpan<ulong> set)
    {
        var members = new List<int>();
        for (var word = 0; word < set.Length; word++)
        {
            for (var rest = set[word]; rest != 0; rest &= rest - 1) members.Add((word * 64) + BitOperations.TrailingZeroCount(rest));
        }

        return members;
    }

    public void Set(int vector, int loss) => bits[(vector * words) + (loss / 64)] |= 1UL << loss;

    /// <summary>Odd sums whose losses weigh less than <paramref name="limit"/>, each as the set of its vectors.</summary>
    public List<(ulong[] Sum, double Loss)> Solve(double limit)
    {
        var (open, holders) = (Enumerable.Range(0, odd.Length).ToList(), new List<int>());
        var lightest = new (ulong[] Sum, double Loss)?[odd.Length];
        void Weigh(int vector)
        {
            var bound = lightest[vector]?.Loss - Support.Tolerance ?? limit;
            var loss = odd[vector] ? Loss(vector, bound) : bound;
            if (loss < bound) lightest[vector] = (Row(vector)[lossWords..].ToArray(), loss);
        }

        open.ForEach(Weigh);
        for (var loss = 0; loss < losses.Length && open.Count > 0; loss++)
        {
            FindHolders(open, loss, holders);
            if (holders.Count == 0) continue;
            var pivot = holders.MinBy(vector => sizes[vector]);
            open.Remove(pivot);
            foreach (var vector in holders)
            {
                if (vector == pivot) continue;
                Xor(Row(vector)[(loss / 64)..], Row(pivot)[(loss / 64)..]);
                odd[vector] ^= odd[pivot];
                sizes[vector] = Size(vector);
                Weigh(vector);
            }
        }

        return [.. lightest.OfType<(ulong[], double)>()];
    }

    private Span<ulong> Row(int vector) => bits.AsSpan(vector * words, words);

    private void FindHolders(List<int> open, int loss, List<int> holders)
    {
        holders.Clear();
        var (word, bit) = (loss / 64, 1UL << loss);
        foreach (var vector in open)
        {
            if ((bits[(vector * words) + word] & bit) != 0) holders.Add(vector);
        }
    }

    private int Size(int vector)
    {
        var size = 0;
        foreach (var word in Row(vector)[lossWords..]) size += BitOperations.PopCount(word);
        return size;
    }

    private double Loss(int vector, double bound)
    {
        double loss = 0;
        var row = Row(vector);
        for (var word = 0; word < lossWords && loss < bound; word++)
        {
            for (var rest = row[word]; rest != 0 && loss < bound; rest &= rest - 1)
                loss += losses[(word * 64) + BitOperations.TrailingZeroCount(rest)];
        }

        return loss;
    }
}
