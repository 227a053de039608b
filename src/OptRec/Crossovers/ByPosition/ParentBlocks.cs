using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The blocks of two parents, found in O(n), and a choice of parent for each. Blocks are numbered from 1 in order of their
/// first position; block 0 holds the fixed positions. Access is unchecked: both parents must be permutations of the jobs.
/// </summary>
internal sealed unsafe class ParentBlocks(int jobs, bool vectors)
{
    private readonly int[] partner = new int[jobs];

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

    public void Find(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        var words = Differing.Length - 1;
        BlockOfJob.AsSpan().Clear();
        fixed (int* a = first[..jobs], b = second[..jobs], next = partner, block = BlockOfJob)
        fixed (ulong* differing = Differing)
        {
            var left = 0;
            for (var word = 0; word < words; word++)
            {
                int* atA = a + (word * 64), atB = b + (word * 64);
                var bits = differing[word] = VectorKernels.Differences(atA, atB, Math.Min(64, jobs - (word * 64)), vectors);
                left += BitOperations.PopCount(bits);
                for (; bits != 0; bits &= bits - 1)
                {
                    var i = (nint)ulong.TrailingZeroCount(bits);
                    next[(uint)atA[i]] = atB[i];
                }
            }

            var count = 0;
            for (var word = 0; left > 0; word++)
            {
                for (var bits = differing[word]; bits != 0; bits &= bits - 1)
                {
                    var start = (uint)a[(word * 64) + BitOperations.TrailingZeroCount(bits)];
                    if (block[start] != 0) continue;
                    count++;
                    var job = start;
                    do
                    {
                        block[job] = count;
                        left--;
                        job = (uint)next[job];
                    }
                    while (job != start);
                    if (left == 0) break;
                }
            }

            Count = count;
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
}
