using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec.Crossovers.ByPosition;

/// <summary>Receives the contacts of two parents. A struct, so that the JIT inlines it into the scan.</summary>
internal interface IContactSink
{
    /// <summary>
    /// One contact, from a position of block <paramref name="left"/> to the next, of block <paramref name="right"/>, with its
    /// setup under each choice of parent on the two sides. The blocks may be the same, or 0.
    /// </summary>
    void Add(int left, int right, long aa, long ab, long ba, long bb);
}

/// <summary>Visits the contacts that touch a block. Access is unchecked: the blocks must be those of the parents given.</summary>
internal static unsafe class Contacts
{
    /// <summary>Visits the contacts at the positions where the parents differ, and the one that closes a tour.</summary>
    public static void Scan<TSink>(Instance instance, ParentBlocks blocks, ReadOnlySpan<int> a, ReadOnlySpan<int> b, TSink sink)
        where TSink : IContactSink, allows ref struct
    {
        var matrix = instance.Matrix;
        if (matrix.Narrow is { } narrow) Scan(narrow, matrix.Stride, blocks, a, b, sink);
        else Scan(matrix.Wide!, matrix.Stride, blocks, a, b, sink);
        if (!instance.IsClosed) return;
        sink.Add(
            blocks.BlockAt[a.Length - 1], blocks.BlockAt[0],
            matrix[a[^1], a[0]], matrix[a[^1], b[0]], matrix[b[^1], a[0]], matrix[b[^1], b[0]]);
    }

    /// <summary>Of a word's first so many positions, those that are marked or followed by a marked one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Touching(ulong marked, ulong nextWord, int positions)
    {
        var bits = marked | (marked >> 1) | (nextWord << 63);
        return positions < 64 ? bits & ((1UL << positions) - 1) : bits;
    }

    // All four setups are loaded even inside a block: two spare loads cost less than the mispredicted branch that saves them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Scan<TCell, TSink>(
        TCell[] matrix, nint stride, ParentBlocks blocks, ReadOnlySpan<int> first, ReadOnlySpan<int> second, TSink sink)
        where TCell : unmanaged, IBinaryInteger<TCell>
        where TSink : IContactSink, allows ref struct
    {
        var last = first.Length - 1;
        fixed (TCell* cells = matrix)
        fixed (int* a = first, b = second)
        fixed (ushort* block = blocks.BlockAt)
        fixed (ulong* differing = blocks.Differing)
        {
            for (var word = 0; word * 64 < last; word++)
            {
                var bits = Touching(differing[word], differing[word + 1], last - (word * 64));
                Scan(cells, stride, a + (word * 64), b + (word * 64), block + (word * 64), bits, sink);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scan<TCell, TSink>(TCell* cells, nint stride, int* a, int* b, ushort* block, ulong bits, TSink sink)
        where TCell : unmanaged, IBinaryInteger<TCell>
        where TSink : IContactSink, allows ref struct
    {
        for (; bits != 0; bits &= bits - 1)
        {
            var i = (nint)ulong.TrailingZeroCount(bits);
            nint fromA = a[i], toA = a[i + 1], toB = b[i + 1];
            TCell* rowA = cells + (fromA * stride), rowB = cells + (b[i] * stride);
            sink.Add(
                block[i], block[i + 1],
                long.CreateTruncating(rowA[toA]), long.CreateTruncating(rowA[toB]),
                long.CreateTruncating(rowB[toA]), long.CreateTruncating(rowB[toB]));
        }
    }
}
