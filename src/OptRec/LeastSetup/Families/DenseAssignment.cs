namespace OptRec.LeastSetup.Families;

/// <summary>
/// An optimal assignment on a small dense matrix, with its duals. Some rows are locked to their columns. After one row is set free, a
/// single shortest augmenting path makes it optimal again.
/// </summary>
internal sealed class DenseAssignment(int size)
{
    /// <summary>The cost of an arc that may not be used, and of an assignment that needs one.</summary>
    public const long Barred = long.MaxValue / 4;

    private const int Free = -1;

    private readonly int[] rowOf = [.. Enumerable.Repeat(Free, size)];
    private readonly long[] rowDual = new long[size], columnDual = new long[size];
    private readonly bool[] isLocked = new bool[size];

    // The state of one search. The columns that it may use come first, and those of them that are settled last.
    private readonly long[] distance = new long[size];
    private readonly int[] reachedFrom = new int[size], columns = new int[size];

    public int[] Successor { get; } = [.. Enumerable.Repeat(Free, size)];

    /// <summary>The cost of the assignment; while a row is free, a bound on it.</summary>
    public long Cost { get; private set; }

    /// <param name="costs">The matrix, row by row. No cost is negative, and the diagonal is barred.</param>
    /// <param name="size">Its rows, at least two.</param>
    /// <param name="effort">Counts the work.</param>
    public static DenseAssignment Solve(long[] costs, int size, Effort effort)
    {
        var assignment = new DenseAssignment(size);
        for (var row = 0; row < size; row++) assignment.Augment(costs, row, Barred, effort);
        return assignment;
    }

    public bool IsLocked(int row) => isLocked[Successor[row]];

    public void Lock(int row) => isLocked[Successor[row]] = true;

    public void CopyFrom(DenseAssignment other)
    {
        other.Successor.CopyTo(Successor.AsSpan());
        other.rowOf.CopyTo(rowOf.AsSpan());
        other.rowDual.CopyTo(rowDual.AsSpan());
        other.columnDual.CopyTo(columnDual.AsSpan());
        other.isLocked.CopyTo(isLocked.AsSpan());
        Cost = other.Cost;
    }

    /// <summary>Assigns a row anew whose arc has been barred. False, and unfit for use, if the cost would reach the ceiling.</summary>
    public bool Reassign(long[] costs, int row, long ceiling, Effort effort)
    {
        rowOf[Successor[row]] = Free;
        return Augment(costs, row, ceiling, effort);
    }

    /// <summary>Locks a row to a column. False if no assignment is left then.</summary>
    public bool Require(long[] costs, int row, int column, Effort effort)
    {
        var displaced = rowOf[column];
        Cost += costs[(row * size) + column] - rowDual[row] - columnDual[column];
        rowOf[Successor[row]] = Free;
        (Successor[row], rowOf[column], isLocked[column]) = (column, row, true);
        return displaced == row || Augment(costs, displaced, Barred, effort);
    }

    // Dijkstra's method on the reduced costs, from a row to a free column.
    private bool Augment(long[] costs, int start, long ceiling, Effort effort)
    {
        var usable = 0;
        for (var column = 0; column < size; column++)
        {
            distance[column] = Barred;
            if (!isLocked[column]) columns[usable++] = column;
        }

        var (open, row, reached) = (usable, start, 0L);
        var room = Math.Min(ceiling - Cost, Barred / 2);
        while (row != Free && open > 0 && reached < room)
        {
            var nearest = Relax(costs, row, reached, open--);
            (columns[nearest], columns[open]) = (columns[open], columns[nearest]);
            (row, reached) = (rowOf[columns[open]], distance[columns[open]]);
        }

        effort.Add((long)(usable - open + 1) * size);
        if (row != Free || reached >= room) return false;
        MoveDuals(start, columns.AsSpan((open + 1)..usable), reached);
        for (var column = columns[open]; row != start; (column, Successor[row]) = (Successor[row], column))
            rowOf[column] = row = reachedFrom[column];
        return true;
    }

    /// <summary>Returns the place of the nearest open column.</summary>
    private int Relax(long[] costs, int row, long reached, int open)
    {
        var (offset, nearest, least) = (reached - rowDual[row], 0, long.MaxValue);
        var fromRow = costs.AsSpan(row * size, size);
        var (distance, columnDual) = (this.distance, this.columnDual);
        var candidates = columns.AsSpan(0, open);
        for (var place = 0; place < candidates.Length; place++)
        {
            var column = candidates[place];
            var through = offset + fromRow[column] - columnDual[column];
            if (through < distance[column]) (distance[column], reachedFrom[column]) = (through, row);
            if (distance[column] < least) (nearest, least) = (place, distance[column]);
        }

        return nearest;
    }

    private void MoveDuals(int start, ReadOnlySpan<int> settled, long length)
    {
        rowDual[start] += length;
        foreach (var column in settled)
        {
            rowDual[rowOf[column]] += length - distance[column];
            columnDual[column] -= length - distance[column];
        }

        Cost += length;
    }
}
