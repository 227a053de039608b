using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>Optimal recombination as in section 2 of the paper: contact sums, then all 2^q choices in Gray-code order, O(q 2^q).</summary>
internal sealed class GrayRecombination(Instance instance, CancellationToken cancellation) : ICrossover
{
    public const int MaxBlocks = 30;
    private const int Stride = MaxBlocks + 1;

    private readonly ParentBlocks blocks = new(instance.Jobs);

    // The paper's P_j^c at [2j + c], and its P_jk^(c-d) at [4(j Stride + k) + 2c + d].
    private readonly long[] own = new long[2 * Stride];
    private readonly long[] between = new long[4 * Stride * Stride];
    private readonly uint[] neighbours = new uint[Stride];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        blocks.Find(a.Sequence, b.Sequence);
        var q = blocks.Count;
        if (q > MaxBlocks) throw PlainBlocks.TooMany(q, "gray", MaxBlocks);
        Array.Clear(own);
        Array.Clear(neighbours);
        for (var j = 1; j <= q; j++) between.AsSpan(4 * j * Stride, 4 * (q + 1)).Clear();
        Contacts.Scan(instance, blocks, a.Sequence, b.Sequence, new Sink(own, between, neighbours));

        long setup = a.Setup, best = setup;
        uint choice = 0, bestChoice = 0, step = 1;
        for (; step < 1U << q && ((step & 0xFFFF) != 0 || !cancellation.IsCancellationRequested); step++)
        {
            var j = BitOperations.TrailingZeroCount(step) + 1;
            int before = (int)(choice >> j) & 1, after = 1 - before;
            choice ^= 1U << j;
            setup += own[(2 * j) + after] - own[(2 * j) + before];
            for (var around = neighbours[j]; around != 0; around &= around - 1)
            {
                var k = BitOperations.TrailingZeroCount(around);
                var at = (4 * ((j * Stride) + k)) + ((int)(choice >> k) & 1);
                setup += between[at + (2 * after)] - between[at + (2 * before)];
            }

            if (setup < best) (best, bestChoice) = (setup, choice);
        }

        // A cancelled walk may not have come to B yet.
        if (b.Setup < best) (best, bestChoice) = (b.Setup, uint.MaxValue);
        blocks.Choose(bestChoice);
        blocks.WriteChild(a.Sequence, b.Sequence, child);
        return new Offspring(best, q, OverBudget: step < 1U << q);
    }

    private readonly struct Sink(long[] own, long[] between, uint[] neighbours) : IContactSink
    {
        public void Add(int left, int right, long aa, long ab, long ba, long bb)
        {
            if (left == right || left == 0 || right == 0)
            {
                own[2 * (left | right)] += aa;
                own[(2 * (left | right)) + 1] += bb;
                return;
            }

            AddFrom(left, right, aa, ab, ba, bb);
            AddFrom(right, left, aa, ba, ab, bb);
        }

        private void AddFrom(int j, int k, long aa, long ab, long ba, long bb)
        {
            var sums = between.AsSpan(4 * ((j * Stride) + k), 4);
            sums[0] += aa;
            sums[1] += ab;
            sums[2] += ba;
            sums[3] += bb;
            neighbours[j] |= 1U << k;
        }
    }
}
