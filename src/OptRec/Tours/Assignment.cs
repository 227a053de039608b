namespace OptRec.Tours;

/// <summary>
/// The assignment relaxation of the tour problem, by shortest augmenting paths in whole numbers. The duals are feasible after
/// every step, so <see cref="Bound"/> is a true bound even when the budget ends the work early.
/// </summary>
internal sealed class Assignment
{
    private const int Free = -1;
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

    /// <summary>Each node's successor; meaningful only when <see cref="IsOptimal"/>.</summary>
    public int[] Successor { get; }

    public bool IsOptimal { get; private set; }

    public long Bound => RowDual.Sum() + ColumnDual.Sum();

    /// <summary>Never negative off the diagonal. A tour costs <see cref="Bound"/> plus the reduced costs of its arcs.</summary>
    public long Reduced(int from, int to) => setup[from, to] - RowDual[from] - ColumnDual[to];

    /// <summary>All duals zero: reduced costs are the setups.</summary>
    public static Assignment None(Instance instance) => new(instance);

    /// <summary>Solves the problem for an instance of at least two nodes, or goes as far as <paramref name="stop"/> allows.</summary>
    public static Assignment Solve(Instance instance, Func<bool> stop)
    {
        var assignment = new Assignment(instance);
        var search = new AugmentingSearch(instance.Matrix, instance.Nodes);
        assignment.ReduceColumns(instance.Jobs, search.Row);
        for (var row = 0; row < instance.Nodes; row++)
        {
            if (instance.Nodes > 200 && stop()) return assignment.MakeFeasible();
            assignment.Augment(row, search);
        }

        assignment.IsOptimal = true;
        return assignment;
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
