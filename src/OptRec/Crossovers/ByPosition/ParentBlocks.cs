using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The blocks of two parents, found in O(n), and a choice of parent for each. Blocks are numbered from 1 in order of their
/// first position; block 0 holds the fixed positions. Access is unchecked: both parents must be permutations of the jobs.
/// </summary>
internal sealed unsafe class ParentBlocks(int jobs, bool vectors)
{
    private const int Half = 16;

    // For a job of A where the parents differ: B's job there in the low half, and the position in the high half.
    private readonly int[] partner = new int[jobs];

    // The same entries, block after block, and where each block's entries end.
    private readonly int[] trail = new int[jobs];
    private readonly int[] ends = new int[(jobs / 2) + 1];

    // All ones for a block taken from B, zero for one taken from A.
    private readonly int[] fromB = new int[(jobs / 2) + 1];

    public ParentBlocks(int jobs)
        : this(jobs, VectorKernels.Available)
    {
    }

    /// <summary>The number of blocks, q.</summary>
    public int Count { get; private set; }

    /// <summary>Each job's block. A block holds the same jobs in both parents, so this also gives a position's block.</summary>
    public int[] BlockOfJob { get; } = new int[jobs];

    /// <summary>A bit for each position at which the parents differ, with a spare zero word at the end.</summary>
    public ulong[] Differing { get; } = new ulong[((jobs + 63) / 64) + 1];

    /// <summary>The same without the largest block, after <see cref="MarkMinorBlocks"/>.</summary>
    public ulong[] Minor { get; } = new ulong[((jobs + 63) / 64) + 1];

    public void Find(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        BlockOfJob.AsSpan().Clear();
        fixed (int* a = first[..jobs], b = second[..jobs], next = partner, block = BlockOfJob, visited = trail, end = ends)
        fixed (ulong* differing = Differing)
        {
            var (all, count, done) = (NotePartners(a, b, next, differing), 0, (nint)0);
            for (var word = 0; done < all; word++)
            {
                for (var bits = differing[word]; bits != 0 && done < all; bits &= bits - 1)
                {
                    var start = (uint)a[(word * 64) + BitOperations.TrailingZeroCount(bits)];
                    if (block[start] != 0) continue;
                    count++;
                    var job = start;
                    do
                    {
                        block[job] = count;
                        visited[done++] = next[job];
                        job = BitConverter.IsLittleEndian ? *(ushort*)(next + job) : (ushort)next[job];
                    }
                    while (job != start);
                    end[count] = (int)done;
                }
            }

            Count = count;
        }
    }

    /// <summary>Sets <see cref="Minor"/>, and returns the largest block.</summary>
    public int MarkMinorBlocks()
    {
        fixed (int* end = ends, visited = trail)
        fixed (ulong* minor = Minor)
        {
            // The size is above the block's number, so that one maximum finds both.
            var most = 0;
            for (var block = 1; block <= Count; block++) most = Math.Max(most, ((end[block] - end[block - 1]) << Half) | block);
            var (largest, size) = ((ushort)most, most >> Half);
            for (var word = 0; word < Minor.Length; word++) minor[word] = 0;
            for (int at = 0, others = end[Count] - size, before = end[largest - 1]; at < others; at++)
            {
                // The largest block's entries are skipped without a branch.
                var position = visited[at + (size & ((before - 1 - at) >> 31))] >> Half;
                minor[position >> 6] |= 1UL << position;
            }

            return largest;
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
        fixed (int* a = first[..jobs], b = second[..jobs], child = result[..jobs], block = BlockOfJob, takeB = fromB)
        {
            for (var word = 0; word < Differing.Length - 1; word++)
            {
                for (var bits = Differing[word]; bits != 0; bits &= bits - 1)
                {
                    var i = (word * 64) + (nint)ulong.TrailingZeroCount(bits);
                    var job = a[i];
                    child[i] = job ^ ((job ^ b[i]) & takeB[(uint)block[(uint)job]]);
                }
            }
        }
    }

    /// <summary>Marks the positions that differ, notes their partners, and returns their number.</summary>
    private int NotePartners(int* a, int* b, int* next, ulong* differing)
    {
        var count = 0;
        for (var first = 0; first < jobs; first += 64)
        {
            var length = Math.Min(64, jobs - first);
            var bits = differing[first / 64] = VectorKernels.Differences(a + first, b + first, length, vectors);
            count += BitOperations.PopCount(bits);

            // Where most positions differ, noting all is quicker than picking them out.
            if (2 * BitOperations.PopCount(bits) > length)
            {
                for (nint at = first, end = first + length; at < end; at++) next[(uint)a[at]] = b[at] | ((int)at << Half);
                continue;
            }

            for (; bits != 0; bits &= bits - 1)
            {
                var at = first + (nint)ulong.TrailingZeroCount(bits);
                next[(uint)a[at]] = b[at] | ((int)at << Half);
            }
        }

        return count;
    }
}
