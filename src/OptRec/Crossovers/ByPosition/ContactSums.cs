using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// Sums the contacts of a few blocks into the terms of <see cref="SmallContactGraph"/>. A contact's four setups, from A or B to A or B,
/// go as one vector to the sum for its two blocks. Access is unchecked: the blocks must be those of the parents given.
/// </summary>
internal sealed unsafe class ContactSums(Instance instance, bool vectors)
{
    private const int Word = ParentBlocks.Word;
    private const int Stride = SmallContactGraph.Stride;
    private const int Side = SmallContactGraph.MaxBlocks + 1;
    private const int AA = 0, AB = 1, BA = 2, BB = 3, Setups = 4;

    private readonly SetupMatrix matrix = instance.Matrix;
    private readonly bool isClosed = instance.IsClosed;
    private readonly int last = instance.Jobs - 1;

    // For each position, where the sum for its contact with the next one starts.
    private readonly ushort[] sumOffsets = new ushort[instance.Jobs + Word];

    // All zero between two calls. One sum is spare, so that the others can be aligned.
    private readonly long[] allSums = new long[((Side * Side) + 1) * Setups];

    /// <summary>Writes the terms of all contacts but those inside the largest block, and returns their total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Write(ParentBlocks blocks, ReadOnlySpan<int> first, ReadOnlySpan<int> second, long* linear, long* pair)
    {
        fixed (int* a = first, b = second)
        fixed (long* unaligned = &allSums[0])
        {
            var sums = (long*)(((nint)unaligned + Vector256<byte>.Count - 1) & -Vector256<byte>.Count);
            if (matrix.Narrow is { } narrow) Sum(narrow, blocks, a, b, sums);
            else Sum(matrix.Wide!, blocks, a, b, sums);
            return TakeTerms(sums, blocks.Count, linear, pair);
        }
    }

    // A fixed position has the same setups under either choice, so it can count as part of block 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> OffsetsOf(Vector256<ushort> left, Vector256<ushort> right) =>
        (Vector256.Max(left, Vector256<ushort>.One) * (Side * Setups)) + (Vector256.Max(right, Vector256<ushort>.One) * Setups);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SumWord<TCell>(TCell* cells, nint stride, int* a, int* b, ushort* offsets, ulong bits, long* sums)
        where TCell : unmanaged
    {
        for (; bits != 0; bits &= bits - 1)
        {
            var i = (nint)ulong.TrailingZeroCount(bits);
            Add(sums + offsets[i], cells + (a[i] * stride), cells + (b[i] * stride), a[i + 1], b[i + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TCell>(long* sum, TCell* fromA, TCell* fromB, nint toA, nint toB)
        where TCell : unmanaged
    {
        var setups = typeof(TCell) == typeof(int)
            ? Vector256.WidenLower(
                Vector128.Create(((int*)fromA)[toA], ((int*)fromA)[toB], ((int*)fromB)[toA], ((int*)fromB)[toB]).ToVector256Unsafe())
            : Vector256.Create(((long*)fromA)[toA], ((long*)fromA)[toB], ((long*)fromB)[toA], ((long*)fromB)[toB]);
        (setups + Vector256.Load(sum)).Store(sum);
    }

    // Turns the sums into terms, and leaves them zero.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long TakeTerms(long* sums, nint count, long* linear, long* pair)
    {
        long total = 0;
        for (nint j = 1; j <= count; j++)
        {
            // The contacts from j to k, and those from k to j.
            var outward = sums + (((j * Side) + 1) * Setups);
            var inward = sums + ((Side + j) * Setups);
            long own = 0;
            for (nint k = 1; k < j; k++, outward += Setups, inward += Side * Setups)
            {
                var neither = outward[AA] + inward[AA];
                var onlyJ = outward[BA] + inward[AB] - neither;
                var onlyK = outward[AB] + inward[BA] - neither;
                var both = outward[BB] + inward[BB] - neither;
                Vector256<long>.Zero.Store(outward);
                Vector256<long>.Zero.Store(inward);
                own += onlyJ;
                total += both;
                linear[k] += onlyK;
                pair[(j * Stride) + k] = both - onlyJ - onlyK;
            }

            var inner = outward[BB] - outward[AA];
            Vector256<long>.Zero.Store(outward);
            linear[j] = own + inner;
            total += inner;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Sum<TCell>(TCell[] setups, ParentBlocks blocks, int* a, int* b, long* sums)
        where TCell : unmanaged
    {
        nint stride = matrix.Stride;
        fixed (TCell* cells = &setups[0])
        fixed (ushort* block = &blocks.BlockAt[0], offsets = &sumOffsets[0])
        {
            for (nint at = 0; at < last; at += Vector256<ushort>.Count)
                OffsetsOf(Vector256.Load(block + at), Vector256.Load(block + at + 1)).Store(offsets + at);

            var minor = Minor(blocks, block, 0);
            for (var at = 0; at < last; at += Word)
            {
                var next = at + Word <= last ? Minor(blocks, block, at + Word) : 0;
                SumWord(cells, stride, a + at, b + at, offsets + at, Contacts.Touching(minor, next, last - at), sums);
                minor = next;
            }

            if (!isClosed) return;
            var closing = OffsetsOf(Vector256.Create(block[last]), Vector256.Create(block[0]))[0];
            Add(sums + closing, cells + (a[last] * stride), cells + (b[last] * stride), a[0], b[0]);
        }
    }

    /// <summary>Of a word of positions, those in a block other than the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Minor(ParentBlocks blocks, ushort* block, int first) =>
        blocks.Differing[(uint)first / Word] & ~VectorKernels.Matches(block + first, (ushort)blocks.Largest, vectors);
}
