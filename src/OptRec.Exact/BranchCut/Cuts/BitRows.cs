using System.Numerics;

namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>A matrix modulo 2. Its memory is used again from one round of cuts to the next.</summary>
internal sealed class BitRows
{
    private const int WordBits = 64;

    private ulong[] bits = [];
    private int words;

    public int Count { get; private set; }

    public Span<ulong> this[int row] => bits.AsSpan(row * words, words);

    public static void Add(Span<ulong> target, ReadOnlySpan<ulong> source)
    {
        for (var word = 0; word < target.Length; word += Vector<ulong>.Count)
            (new Vector<ulong>(target[word..]) ^ new Vector<ulong>(source[word..])).CopyTo(target[word..]);
    }

    /// <summary>Becomes a matrix of zeros.</summary>
    public void Reset(int rows, int columns)
    {
        var vectors = (columns / (WordBits * Vector<ulong>.Count)) + 1;
        (Count, words) = (rows, vectors * Vector<ulong>.Count);
        if (bits.Length < rows * words) bits = new ulong[2 * rows * words];
        else Array.Clear(bits, 0, rows * words);
    }

    public bool Has(int row, int column) => (bits[(row * words) + (column / WordBits)] & (1UL << column)) != 0;

    public void Flip(int row, int column) => bits[(row * words) + (column / WordBits)] ^= 1UL << column;

    /// <summary>The first column that is set in a row, or -1.</summary>
    public int First(int row)
    {
        var word = this[row].IndexOfAnyExcept(0UL);
        return word < 0 ? -1 : (word * WordBits) + BitOperations.TrailingZeroCount(this[row][word]);
    }

    /// <summary>The columns that are set in a row, in ascending order.</summary>
    public int[] Columns(int row)
    {
        var count = 0;
        foreach (var word in this[row]) count += BitOperations.PopCount(word);
        var (columns, found) = (new int[count], 0);
        for (var word = 0; found < count; word++)
        {
            for (var rest = bits[(row * words) + word]; rest != 0; rest &= rest - 1)
                columns[found++] = (word * WordBits) + BitOperations.TrailingZeroCount(rest);
        }

        return columns;
    }

    /// <summary>Gauss-Jordan elimination: afterwards, the first column of each row is set in no other row.</summary>
    public void Reduce()
    {
        for (var row = 0; row < Count; row++)
        {
            var pivot = First(row);
            for (var other = 0; other < Count && pivot >= 0; other++)
            {
                if (Has(other, pivot) && other != row) Add(this[other], this[row]);
            }
        }
    }
}
