namespace OptRec.Tours;

/// <summary>
/// The assignment relaxation of the tour problem, by shortest augmenting paths in whole numbers. The duals are feasible after
/// every step, so <see cref="Bound"/> is a true bound even when the budget ends the work early.
/// </summary>
internal sealed class Assignment
{
    private const int Free = -1;

    // Below this size the work is over before the clock is worth reading.
    private const int LeastTimedNodes = 200;

    // Augmenting paths give the better prices for a search, but may scan the whole matrix for each row. A large problem goes to an
    // auction once its rows average so many scans, or so many cells have been read in all, which takes a few seconds.
    private const int LeastAuctionNodes = 1500, MostScansPerRow = 100;
    private const double MostCells = 6e9;

    // Under a short limit, the auction is left most of the time.
    private const double CellsPerSecondAllowed = 4e8;

    private readonly SetupMatrix setup;
    private readonly int[] rowOfColumn;

    private Assignment(Instance instance)
    {
        setup = instance.Matrix;
        var nodes = instance.Nodes;
        (RowDual, ColumnDual, Successor, rowOfColumn) = (new long[nodes], new long[nodes], new int[nodes], new int[nodes]);
        Array.Fill(Successor, Free);
        Array.Fill(rowOfColumn, Free);
    }

    public long[] RowDual { get; }

    public long[] ColumnDual { get; }

    /// <summary>Each node's successor; meaningful only when <see cref="IsComplete"/>.</summary>
    public int[] Successor { get; }

    public bool IsOptimal { get; private set; }

    /// <summary>Whether each node has a successor: the optimal one, or a good one if the work ended early.</summary>
    public bool IsComplete => !Successor.Contains(Free);

    public long Bound => RowDual.Sum() + ColumnDual.Sum();

    /// <summary>Never negative off the diagonal. A tour costs <see cref="Bound"/> plus the reduced costs of its arcs.</summary>
    public long Reduced(int from, int to) => setup[from, to] - RowDual[from] - ColumnDual[to];

    /// <summary>All duals zero: reduced costs are the setups.</summary>
    public static Assignment None(Instance instance) => new(instance);

    /// <summary>Solves the problem for an instance of at least two nodes, or goes as far as <paramref name="stop"/> allows.</summary>
    public static Assignment Solve(Instance instance, Func<bool> stop, double? secondsAllowed = null)
    {
        var assignment = new Assignment(instance);
        var search = new AugmentingSearch(instance.Matrix, instance.Nodes);
        assignment.ReduceColumns(instance.Jobs, search.Row);
        var mostScans = Math.Min(MostCells, secondsAllowed * CellsPerSecondAllowed ?? MostCells) / instance.Nodes;
        bool IsSlow() => instance.Nodes >= LeastAuctionNodes
            && search.Scans > Math.Min(mostScans, instance.Nodes + (MostScansPerRow * search.Searches));
        assignment.IsOptimal = assignment.AugmentFreeRows(search, () => IsSlow() || stop());
        if (assignment.IsOptimal) return assignment;
        if (stop()) return assignment.MakeFeasible();

        var auction = new Auction(instance.Matrix, assignment.ColumnDual);
        auction.Run(stop);
        assignment.Adopt(auction, search.Row);
        search.MarkOnlyTaken(column => assignment.rowOfColumn[column] != Free);
        assignment.IsOptimal = assignment.AugmentFreeRows(search, stop);
        if (assignment.IsOptimal || auction.RowOfColumn is not { } rows) return assignment;
        for (var column = 0; column < rows.Length; column++) assignment.Successor[rows[column]] = column;
        return assignment;
    }

    private bool AugmentFreeRows(AugmentingSearch search, Func<bool> stop)
    {
        for (var row = 0; row < Successor.Length; row++)
        {
            if (Successor[row] != Free) continue;
            if (Successor.Length > LeastTimedNodes && stop()) return false;
            Augment(row, search);
        }

        return true;
    }

    // Any column duals are feasible beside their rows' minima. Of the auction's pairs, those stay that are still the cheapest.
    private void Adopt(Auction auction, long[] row)
    {
        auction.WriteDuals(ColumnDual);
        Array.Fill(Successor, Free);
        Array.Fill(rowOfColumn, Free);
        for (var from = 0; from < row.Length; from++)
        {
            setup.CopyRow(from, row);
            row[from] = long.MaxValue / 2;
            var least = long.MaxValue;
            for (var to = 0; to < row.Length; to++) least = Math.Min(least, row[to] - ColumnDual[to]);
            RowDual[from] = least;
        }

        foreach (var (to, from) in (auction.RowOfColumn ?? []).Index())
        {
            if (Reduced(from, to) == 0) (Successor[from], rowOfColumn[to]) = (to, from);
        }
    }

    private void ReduceColumns(int jobs, long[] row)
    {
        var least = ColumnDual;
        Array.Fill(least, Instance.MaxUnits);
        for (var from = 0; from < jobs; from++)
        {
            setup.CopyRow(from, row);
            row[from] = Instance.MaxUnits;
            AugmentingSearch.LowerTo(least, row);
        }
    }

    // Rows not reached keep a dual of zero, which is feasible for jobs since column duals only fall from the column minima.
    // The dummy job's row took no part in those minima.
    private Assignment MakeFeasible()
    {
        var last = RowDual.Length - 1;
        RowDual[last] = Enumerable.Range(0, last).Min(to => setup[last, to] - ColumnDual[to]);
        return this;
    }

    private void Augment(int start, AugmentingSearch search)
    {
        search.Begin();
        var (row, distance) = (start, 0L);
        int column;
        while (true)
        {
            (column, distance) = search.ScanAndSettle(row, distance - RowDual[row], ColumnDual);
            if (rowOfColumn[column] == Free) break;
            row = rowOfColumn[column];
        }

        RowDual[start] += distance;
        foreach (var (settled, at) in search.Settled[..^1])
        {
            ColumnDual[settled] -= distance - at;
            RowDual[rowOfColumn[settled]] += distance - at;
        }

        search.MarkTaken(column);
        while (column != Free)
        {
            row = search.ReachedFrom(column);
            rowOfColumn[column] = row;
            (column, Successor[row]) = (Successor[row], column);
        }
    }
}
