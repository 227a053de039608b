using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec;

/// <summary>
/// Setups in whole units, row by row, in 32 bits each when they all fit and 64 otherwise. The diagonal is zero, and so
/// are one extra row and column: the dummy job that turns a path into a tour without a copy of the matrix.
/// </summary>
internal readonly struct SetupMatrix(int jobs, int[]? narrow, long[]? wide)
{
    public int Stride { get; } = jobs + 1;

    public int[]? Narrow { get; } = narrow;

    public long[]? Wide { get; } = wide;

    public long this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Narrow is { } cells ? cells[(from * Stride) + to] : Wide![(from * Stride) + to];
    }

    /// <summary>A matrix from a function, which is asked for the diagonal too.</summary>
    public static SetupMatrix Of(int size, bool isWide, Func<int, int, long> units)
    {
        var stride = size + 1;
        var matrix =
            isWide ? new SetupMatrix(size, null, new long[stride * stride]) : new SetupMatrix(size, new int[stride * stride], null);
        for (var from = 0; from < size; from++)
        {
            for (var to = 0; to < size; to++)
            {
                if (isWide) matrix.Wide![(from * stride) + to] = units(from, to);
                else matrix.Narrow![(from * stride) + to] = (int)units(from, to);
            }
        }

        return matrix;
    }

    public void CopyRow(int from, Span<long> row)
    {
        if (Narrow is null)
        {
            Wide.AsSpan(from * Stride, row.Length).CopyTo(row);
            return;
        }

        var source = Narrow.AsSpan(from * Stride, row.Length);
        var to = 0;
        for (; Vector.IsHardwareAccelerated && to <= row.Length - Vector<int>.Count; to += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(source[to..]), out var low, out var high);
            low.CopyTo(row[to..]);
            high.CopyTo(row[(to + Vector<long>.Count)..]);
        }

        for (; to < row.Length; to++) row[to] = source[to];
    }

    public bool IsSymmetric()
    {
        // Tile by tile, because a whole column of a large matrix does not stay in cache.
        const int Tile = 64;
        var size = Stride - 1;
        for (var first = 0; first < size; first += Tile)
        {
            for (var from = first; from < size; from++)
            {
                for (var to = first; to < Math.Min(from, first + Tile); to++)
                {
                    if (this[from, to] != this[to, from]) return false;
                }
            }
        }

        return true;
    }

    /// <summary>The sum of the switches along <paramref name="sequence"/>, without a closing one.</summary>
    public long Along(ReadOnlySpan<int> sequence) => Narrow is { } cells ? Along(cells, Stride, sequence) : Along(Wide!, Stride, sequence);

    private static long Along<T>(T[] cells, int stride, ReadOnlySpan<int> sequence)
        where T : IBinaryInteger<T>
    {
        // Four switches a round, in two sums, keep more loads under way.
        long even = 0, odd = 0;
        var from = sequence[0];
        for (sequence = sequence[1..]; sequence.Length >= 4; sequence = sequence[4..])
        {
            even += long.CreateTruncating(cells[(from * stride) + sequence[0]]);
            odd += long.CreateTruncating(cells[(sequence[0] * stride) + sequence[1]]);
            even += long.CreateTruncating(cells[(sequence[1] * stride) + sequence[2]]);
            odd += long.CreateTruncating(cells[(sequence[2] * stride) + sequence[3]]);
            from = sequence[3];
        }

        foreach (var to in sequence)
        {
            even += long.CreateTruncating(cells[(from * stride) + to]);
            from = to;
        }

        return even + odd;
    }
}
