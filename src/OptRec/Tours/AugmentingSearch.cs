using System.Numerics;
using System.Runtime.InteropServices;

namespace OptRec.Tours;

/// <summary>Dijkstra's search over the columns of an assignment problem, a vector of columns at a time.</summary>
internal sealed class AugmentingSearch
{
    // A label is a distance above an index. While a column is open the index is the row that reached it; in the comparison it
    // is the column itself, below a bit that lets a free column win a tie, which cuts most searches short on degenerate input.
    private const int IndexBits = 14;
    private const int Shift = IndexBits + 1;
    private const long IndexMask = (1L << IndexBits) - 1;
    private const long Far = 1L << 46;

    private readonly SetupMatrix setup;
    private readonly int nodes;
    private readonly long[] labels;
    private readonly long[] tags;
    private readonly long[] closed;
    private readonly int[] reachedFrom;
    private readonly (int Column, long Distance)[] settled;
    private int settledCount;

    public AugmentingSearch(SetupMatrix setup, int nodes)
    {
        (this.setup, this.nodes) = (setup, nodes);
        (Row, labels, tags, closed) = (new long[nodes], new long[nodes], new long[nodes], new long[nodes]);
        (reachedFrom, settled) = (new int[nodes], new (int, long)[nodes]);
        for (var column = 0; column < nodes; column++) tags[column] = column;
    }

    /// <summary>Scratch space for one row.</summary>
    public long[] Row { get; }

    public long Searches { get; private set; }

    public long Scans { get; private set; }

    public ReadOnlySpan<(int Column, long Distance)> Settled => settled.AsSpan(0, settledCount);

    public static void LowerTo(Span<long> least, ReadOnlySpan<long> row)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(least);
        var others = MemoryMarshal.Cast<long, Vector<long>>(row);
        for (var i = 0; i < vectors.Length; i++) vectors[i] = Vector.Min(vectors[i], others[i]);
        for (var i = vectors.Length * Vector<long>.Count; i < least.Length; i++) least[i] = Math.Min(least[i], row[i]);
    }

    public int ReachedFrom(int column) => reachedFrom[column];

    public void MarkTaken(int column) => tags[column] |= 1L << IndexBits;

    public void MarkOnlyTaken(Func<int, bool> isTaken)
    {
        for (var column = 0; column < nodes; column++) tags[column] = isTaken(column) ? column + (1L << IndexBits) : column;
    }

    public void Begin()
    {
        foreach (var (column, _) in Settled) closed[column] = 0;
        settledCount = 0;
        Searches++;
        Array.Fill(labels, Far << Shift);
    }

    /// <summary>Relaxes the arcs out of <paramref name="row"/>, then settles and returns the nearest open column.</summary>
    public (int Column, long Distance) ScanAndSettle(int row, long offset, long[] columnDual)
    {
        setup.CopyRow(row, Row);
        Row[row] = Far;
        Scans++;
        var nearest = Scan(row, offset, columnDual);
        var (column, distance) = ((int)(nearest & IndexMask), nearest >> Shift);
        reachedFrom[column] = (int)(labels[column] & IndexMask);
        closed[column] = Far;
        labels[column] = Far << Shift;
        return settled[settledCount++] = (column, distance);
    }

    private long Scan(int row, long offset, long[] columnDual)
    {
        var duals = MemoryMarshal.Cast<long, Vector<long>>(columnDual.AsSpan());
        var costs = MemoryMarshal.Cast<long, Vector<long>>(Row.AsSpan())[..duals.Length];
        var label = MemoryMarshal.Cast<long, Vector<long>>(labels.AsSpan())[..duals.Length];
        var tag = MemoryMarshal.Cast<long, Vector<long>>(tags.AsSpan())[..duals.Length];
        var shut = MemoryMarshal.Cast<long, Vector<long>>(closed.AsSpan())[..duals.Length];
        Vector<long> least = new(long.MaxValue), start = new((offset << Shift) | (long)row), distanceBits = new(-1L << Shift);
        for (var i = 0; i < duals.Length; i++)
        {
            var lowered = label[i] = Vector.Min(label[i], ((costs[i] - duals[i] + shut[i]) << Shift) + start);
            least = Vector.Min(least, (lowered & distanceBits) | tag[i]);
        }

        var nearest = long.MaxValue;
        for (var lane = 0; lane < Vector<long>.Count; lane++) nearest = Math.Min(nearest, least[lane]);
        for (var i = duals.Length * Vector<long>.Count; i < nodes; i++)
        {
            labels[i] = Math.Min(labels[i], ((Row[i] - columnDual[i] + closed[i]) << Shift) + start[0]);
            nearest = Math.Min(nearest, (labels[i] & distanceBits[0]) | tags[i]);
        }

        return nearest;
    }
}
