using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The blocks of two parents, found in O(n), and a choice of parent for each. Blocks are numbered from 1 in order of their
/// first position; block 0 holds the fixed positions. Access is unchecked: both parents must be permutations of the jobs, and those
/// at most <see cref="Instance.MaxJobs"/>.
/// </summary>
internal sealed unsafe class ParentBlocks(int jobs, bool vectors)
{
    /// <summary>The positions that one word of bits stands for.</summary>
    public const int Word = 64;

    private const int Half = 16;

    // For a job of A where the parents differ: B's job there in the low half, and the position in the high half. Then the reverse.
    private readonly uint[] toB = new uint[jobs];
    private readonly uint[] toA = new uint[jobs];

    // The bit of a position that lies so far past the start of a word; none if that is beyond the word.
    private readonly ulong[] bitOfOffset = [.. Enumerable.Range(0, jobs).Select(offset => offset < Word ? 1UL << offset : 0)];

    // All ones for a block taken from B, zero for one taken from A.
    private readonly int[] fromB = new int[(jobs / 2) + 1];

    public ParentBlocks(int jobs)
        : this(jobs, VectorKernels.Available)
    {
    }

    /// <summary>The number of blocks, q.</summary>
    public int Count { get; private set; }

    /// <summary>A block with the most positions, give or take one.</summary>
    public int Largest { get; private set; }

    /// <summary>Each position's block, and then zeros up to one past a whole word of positions.</summary>
    public ushort[] BlockAt { get; } = new ushort[(WordsOf(jobs) * Word) + 1];

    /// <summary>A bit for each position at which the parents differ, with a spare zero word at the end.</summary>
    public ulong[] Differing { get; } = new ulong[WordsOf(jobs) + 1];

    public void Find(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        fixed (int* a = first[..jobs], b = second[..jobs])
        fixed (uint* forward = &toB[0], backward = &toA[0])
        fixed (ushort* block = &BlockAt[0])
        fixed (ulong* differing = &Differing[0], bitAt = &bitOfOffset[0])
        {
            var count = 0;
            for (nint start = 0; start < jobs; start += Word)
            {
                new Span<ushort>(block + start, Word).Clear();
                var bits = VectorKernels.Differences(a + start, b + start, (int)Math.Min(Word, jobs - start), vectors);
                differing[(nuint)start / Word] = bits;
                count += BitOperations.PopCount(bits);
            }

            // Where most positions differ, linking all is quicker than picking them out.
            if (2 * count > jobs) LinkAll(a, b, (nuint)jobs, forward, backward);
            else LinkDiffering(a, b, differing, forward, backward);
            TraceAll(a, b, block, forward, backward, differing, bitAt);
        }
    }

    public void Choose(int block, bool takeB) => fromB[block] = takeB ? -1 : 0;

    /// <summary>Chooses for all blocks at once: bit j set takes block j from B.</summary>
    public void Choose(ulong choice)
    {
        for (var block = 1; block <= Count; block++) fromB[block] = -(int)((choice >> block) & 1);
    }

    public void WriteChild(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> result)
    {
        first.CopyTo(result);
        fixed (int* a = first[..jobs], b = second[..jobs], child = result[..jobs], takeB = fromB)
        fixed (ushort* block = BlockAt)
        {
            for (var word = 0; word < WordsOf(jobs); word++)
            {
                for (var bits = Differing[word]; bits != 0; bits &= bits - 1)
                {
                    var i = (word * Word) + (nint)ulong.TrailingZeroCount(bits);
                    child[i] = a[i] ^ ((a[i] ^ b[i]) & takeB[block[i]]);
                }
            }
        }
    }

    private static int WordsOf(int positions) => (int)((uint)(positions + Word - 1) / Word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Link(nuint jobOfA, nuint jobOfB, uint highPosition, uint* forward, uint* backward)
    {
        forward[jobOfA] = (uint)jobOfB | highPosition;
        backward[jobOfB] = (uint)jobOfA | highPosition;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint JobOf(uint* links, nuint job) => *((ushort*)(links + job) + (BitConverter.IsLittleEndian ? 0 : 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint PositionOf(uint* links, nuint job) => *((ushort*)(links + job) + (BitConverter.IsLittleEndian ? 1 : 0));

    // Each step waits for a load, so the block is walked from both ends at once, until they meet or cross. Returns the steps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Trace(
        nuint ahead, nuint behind, ushort number, ushort* block, uint* forward, uint* backward, ulong* bitAt, ref ulong traced)
    {
        var steps = 0;
        nuint wasBehind;
        do
        {
            nuint one = PositionOf(forward, ahead), other = PositionOf(backward, behind);
            wasBehind = behind;
            (ahead, behind) = (JobOf(forward, ahead), JobOf(backward, behind));
            block[one] = block[other] = number;
            traced |= bitAt[one] | bitAt[other];
            steps++;
        }
        while (ahead != wasBehind && ahead != behind);
        return steps;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void LinkAll(int* a, int* b, nuint length, uint* forward, uint* backward)
    {
        uint high = 0;
        for (nuint at = 0; at < length - 1; at += 2, high += 2 << Half)
        {
            nuint a0 = (uint)a[at], b0 = (uint)b[at], a1 = (uint)a[at + 1], b1 = (uint)b[at + 1];
            Link(a0, b0, high, forward, backward);
            Link(a1, b1, high + (1 << Half), forward, backward);
        }

        if (length % 2 == 1) Link((uint)a[length - 1], (uint)b[length - 1], high, forward, backward);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LinkDiffering(int* a, int* b, ulong* differing, uint* forward, uint* backward)
    {
        for (var word = 0; word < WordsOf(jobs); word++)
        {
            for (var bits = differing[word]; bits != 0; bits &= bits - 1)
            {
                var at = (uint)((word * Word) + BitOperations.TrailingZeroCount(bits));
                Link((uint)a[at], (uint)b[at], at << Half, forward, backward);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TraceAll(int* a, int* b, ushort* block, uint* forward, uint* backward, ulong* differing, ulong* bitAt)
    {
        // The steps are above the block's number, so that one maximum finds both.
        int count = 0, most = 0;
        for (nint first = 0; first < jobs; first += Word)
        {
            // A bit for each position of this word that needs no more tracing. Reading back blocks just written would stall.
            var traced = ~differing[(nuint)first / Word];
            if (count > 0) traced |= ~VectorKernels.Matches(block + first, 0, vectors);
            while (traced != ulong.MaxValue)
            {
                var start = first + (nint)ulong.TrailingZeroCount(~traced);
                traced |= bitAt[start - first];
                block[start] = (ushort)++count;
                var steps = Trace((uint)b[start], (uint)a[start], (ushort)count, block, forward, backward, bitAt - first, ref traced);

                // The maximum, without a branch.
                var excess = ((steps << Half) | count) - most;
                most += excess & ~(excess >> 31);
            }
        }

        (Count, Largest) = (count, (ushort)most);
    }
}
