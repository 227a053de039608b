using OptRec.Crossovers.ByPosition;

namespace OptRec.Experiments.Reports.Paper;

/// <summary>The share of good pairs among uniformly random parents of one size: counted by the kernel, and by the exact law.</summary>
internal sealed record RandomParents(int Jobs, int Pairs, int Good, double Exact)
{
    public static List<RandomParents> Study() => [.. Enumerable.Range(1, 7).Select(power => Sample(1 << (2 * power), 2000))];

    /// <summary>
    /// A lower bound on the share of good pairs at n = 2^power, for sizes beyond any count. Blocks are at most the cycles, a sum of
    /// independent indicators with a mean below ln n + 1, and this is Chernoff's bound on that sum.
    /// </summary>
    public static double AtLeast(int power)
    {
        double mean = (power * Math.Log(2)) + 1, bad = power + 1;
        return 1 - Math.Exp(bad - mean - (bad * Math.Log(bad / mean)));
    }

    public static RandomParents Sample(int jobs, int pairs)
    {
        var (random, blocks) = (new RandomSource(jobs), new ParentBlocks(jobs));
        int[] a = Sequences.Identity(jobs), b = Sequences.Identity(jobs);
        var good = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            random.Shuffle(b);
            blocks.Find(a, b);
            good += blocks.Count <= int.Log2(jobs) ? 1 : 0;
        }

        return new(jobs, pairs, good, ChanceOfAtMost(int.Log2(jobs), jobs));
    }

    /// <summary>
    /// Blocks are the cycles of length 2 or more of a random permutation, in which the first job's cycle has any length alike.
    /// </summary>
    public static double ChanceOfAtMost(int blocks, int jobs)
    {
        // At q: the chance of q blocks among n - 1 jobs, and those chances summed over all sizes below that.
        double[] previous = new double[blocks + 1], earlier = new double[blocks + 1];
        previous[0] = 1;
        for (var n = 1; n <= jobs; n++)
        {
            for (var q = blocks; q >= 0; q--)
                (previous[q], earlier[q]) = ((previous[q] + (q > 0 ? earlier[q - 1] : 0)) / n, earlier[q] + previous[q]);
        }

        return previous.Sum();
    }
}
