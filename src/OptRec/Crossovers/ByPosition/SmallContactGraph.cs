using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The contact graph of at most <see cref="MaxBlocks"/> blocks, with sets of blocks as bit masks; always solved exactly.
/// With x_j = 1 for a block taken from B, a child costs A's setup plus the sum of linear_j x_j and of pair_jk x_j x_k.
/// </summary>
internal sealed unsafe class SmallContactGraph(Instance instance, VariableElimination elimination, bool vectors)
{
    public const int MaxBlocks = 30;
    public const int Stride = 32;

    // Up to this many blocks, trying every child is quicker than looking at the graph.
    private const int AlwaysExhaust = 5;

    // A component of up to this many blocks is exhausted before an elimination order could be planned.
    private const int ExhaustComponent = 12;

    private readonly long[] linearTerms = new long[Stride];
    private readonly long[] pairTerms = new long[Stride * Stride];
    private readonly uint[] neighbourSets = new uint[Stride];
    private readonly int[] peelOrder = new int[Stride];
    private readonly ExhaustiveSearch exhaustive = new(vectors);
    private readonly ContactSums contacts = new(instance, vectors);
    private int count;

    /// <summary>
    /// All terms add up to <paramref name="excessOfB"/> over A's setup. So the largest block's own term follows from the others, and only
    /// the contacts of the smaller blocks are visited.
    /// </summary>
    public void Load(ParentBlocks blocks, ReadOnlySpan<int> a, ReadOnlySpan<int> b, long excessOfB)
    {
        const int Screened = GainScreen.AtOnce + 1;
        count = blocks.Count;
        fixed (long* linear = &linearTerms[0], pair = &pairTerms[0])
        {
            // The screen reads the terms of its blocks, whether they exist or not.
            new Span<long>(linear, Screened).Clear();
            for (var row = 2; row < Screened; row++) new Span<long>(pair + (row * Stride), Screened).Clear();
            var visited = contacts.Write(blocks, a, b, linear, pair);
            linear[blocks.Largest] += excessOfB - visited;
        }
    }

    /// <summary>Finds the best choice and its change to A's setup, which is never positive. It consumes the loaded graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Minimise(out uint choice)
    {
        choice = 0;
        fixed (long* linear = &linearTerms[0], pair = &pairTerms[0])
        {
            if (vectors && count <= GainScreen.MaxBlocks && !GainScreen.AnyChildGains(count, linear, pair)) return 0;
        }

        return Search(out choice);
    }

    // A pair's term is loaded in the later block's row alone, and is copied to the other here.
    private void FindNeighbours(long* pair, uint* neighbours)
    {
        for (var j = 1; j <= count; j++)
        {
            uint earlier = 0;
            for (var k = 1; k < j; k++)
            {
                var term = pair[(k * Stride) + j] = pair[(j * Stride) + k];
                var linked = term != 0 ? 1U : 0U;
                earlier |= linked << k;
                neighbours[k] |= linked << j;
            }

            neighbours[j] = earlier;
        }
    }

    private long Search(out uint choice)
    {
        var all = (uint)((2UL << count) - 2);
        fixed (long* linear = linearTerms, pair = pairTerms)
        fixed (uint* neighbours = neighbourSets)
        fixed (int* order = peelOrder)
        {
            if (count <= AlwaysExhaust) return exhaustive.Minimise(all, linear, pair, out choice);
            FindNeighbours(pair, neighbours);
            long change = 0;
            var peeled = Peel(ref all, linear, pair, neighbours, order, ref change);
            uint chosen = 0;
            while (all != 0)
            {
                var component = Component(all & (0 - all), neighbours);
                all &= ~component;
                if (!TryEliminate(component, out var part, out var least)) least = exhaustive.Minimise(component, linear, pair, out part);
                change += least;
                chosen |= part;
            }

            while (peeled-- > 0)
            {
                var block = order[peeled];
                var (one, other) = FirstTwo(neighbours[block] & chosen);
                chosen |= (uint)((ulong)(linear[block] + pair[(block * Stride) + one] + pair[(block * Stride) + other]) >> 63) << block;
            }

            choice = chosen;
            return change;
        }
    }

    // A block with at most two neighbours can be minimised out, leaving terms of the same form on those two. Block 0 stands
    // in for a missing neighbour: its pair terms are zero, and what is added to it is never read.
    private static int Peel(ref uint remaining, long* linear, long* pair, uint* neighbours, int* order, ref long change)
    {
        uint left = remaining, ready = 0;
        for (var bits = left; bits != 0; bits &= bits - 1) ready |= IfPeelable(BitOperations.TrailingZeroCount(bits), neighbours);
        var peeled = 0;
        long sum = 0;
        while (ready != 0)
        {
            var block = order[peeled++] = BitOperations.TrailingZeroCount(ready);
            var around = neighbours[block];
            var (one, other) = FirstTwo(around);
            long own = linear[block], withOne = pair[(block * Stride) + one], withOther = pair[(block * Stride) + other];
            long neither = Gain(own), onlyOne = Gain(own + withOne), onlyOther = Gain(own + withOther);
            var joint = Gain(own + withOne + withOther) - onlyOne - onlyOther + neither;
            sum += neither;
            linear[one] += onlyOne - neither;
            linear[other] += onlyOther - neither;
            pair[(one * Stride) + other] += joint;
            pair[(other * Stride) + one] += joint;
            left &= ~(1U << block);
            neighbours[one] = (neighbours[one] | around) & left & ~(1U << one);
            neighbours[other] = (neighbours[other] | around) & left & ~(1U << other);
            ready = (ready | IfPeelable(one, neighbours) | IfPeelable(other, neighbours)) & left;
        }

        remaining = left;
        change = sum;
        return peeled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Gain(long change) => change & (change >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint IfPeelable(int block, uint* neighbours) => (BitOperations.PopCount(neighbours[block]) <= 2 ? 1U : 0U) << block;

    // An empty set has 32 trailing zeros, which the mask turns into block 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int One, int Other) FirstTwo(uint set) =>
        (BitOperations.TrailingZeroCount(set) & 31, BitOperations.TrailingZeroCount(set & (set - 1)) & 31);

    private static uint Component(uint seed, uint* neighbours)
    {
        uint done = 0;
        for (var open = seed; open != 0; open &= ~done)
        {
            var block = BitOperations.TrailingZeroCount(open);
            done |= 1U << block;
            open |= neighbours[block];
        }

        return done;
    }

    private bool TryEliminate(uint component, out uint choice, out long change)
    {
        (choice, change) = (0, 0);
        var size = BitOperations.PopCount(component);
        if (size <= ExhaustComponent) return false;
        elimination.Reset(count);
        for (var bits = component; bits != 0; bits &= bits - 1)
        {
            var j = BitOperations.TrailingZeroCount(bits);
            elimination.AddLinear(j, linearTerms[j]);
            for (var earlier = neighbourSets[j] & ((1U << j) - 1); earlier != 0; earlier &= earlier - 1)
            {
                var k = BitOperations.TrailingZeroCount(earlier);
                elimination.AddPair(j, k, pairTerms[(j * Stride) + k]);
            }
        }

        // An entry of an elimination table costs about as much as 32 children of the vector search.
        var plan = elimination.Plan();
        if (!plan.Exact || plan.Entries * 32 > 1L << size) return false;
        change = elimination.Minimise();
        for (var block = 1; block <= count; block++) choice |= (elimination.TakesB(block) ? 1U : 0U) << block;
        return true;
    }
}
