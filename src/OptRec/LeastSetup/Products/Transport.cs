namespace OptRec.LeastSetup.Products;

/// <summary>
/// The cheapest flow that leaves and enters each product a given number of times, connected or not: the assignment problem over
/// products. It is solved by shortest augmenting paths in whole numbers, so its bound is exact.
/// </summary>
internal sealed class Transport
{
    private const int None = -1;
    private readonly ProductProblem problem;
    private readonly int[] supply, demand;
    private readonly long[] rowDual, columnDual;

    // The state of one search. A row is reached back from a column that it supplies, and a column from any row.
    private readonly long[] rowDistance, columnDistance;
    private readonly int[] rowReachedFrom, columnReachedFrom;
    private readonly bool[] settled;

    private Transport(ProductProblem problem, int[] leaving, int[] entering)
    {
        var count = problem.Count;
        (this.problem, supply, demand, Flow) = (problem, [.. leaving], [.. entering], new Flow(count));
        (rowDual, columnDual, rowDistance, columnDistance) = (new long[count], new long[count], new long[count], new long[count]);
        (rowReachedFrom, columnReachedFrom, settled) = (new int[count], new int[count], new bool[count]);
    }

    public Flow Flow { get; }

    public ReadOnlySpan<long> RowDual => rowDual;

    public ReadOnlySpan<long> ColumnDual => columnDual;

    /// <summary>Never negative. Any flow with the same degrees costs as much as this one, plus its arcs' reduced costs.</summary>
    public long Reduced(int from, int to) => problem[from, to] - rowDual[from] - columnDual[to];

    /// <summary>Null if stopped.</summary>
    public static Transport? Solve(ProductProblem problem, int[] leaving, int[] entering, Func<bool> stop)
    {
        var transport = new Transport(problem, leaving, entering);
        transport.KeepTogetherWhereCheapest();
        for (var row = 0; row < problem.Count; row++)
        {
            while (transport.supply[row] > 0)
            {
                if (stop()) return null;
                transport.Augment(row);
            }
        }

        return transport;
    }

    // In the usual table this is the whole solution.
    private void KeepTogetherWhereCheapest()
    {
        for (var row = 0; row < problem.Count; row++)
        {
            rowDual[row] = Enumerable.Range(0, problem.Count).Min(to => problem[row, to]);
            if (Reduced(row, row) > 0) continue;
            var amount = Flow[row, row] = Math.Min(supply[row], demand[row]);
            supply[row] -= amount;
            demand[row] -= amount;
        }
    }

    private void Augment(int start)
    {
        var end = FindNearestDemand(start);
        var length = columnDistance[end];
        for (var i = 0; i < problem.Count; i++)
        {
            rowDual[i] += length - Math.Min(rowDistance[i], length);
            columnDual[i] -= length - Math.Min(columnDistance[i], length);
        }

        var amount = Math.Min(supply[start], demand[end]);
        for (var row = columnReachedFrom[end]; row != start; row = columnReachedFrom[rowReachedFrom[row]])
            amount = Math.Min(amount, Flow[row, rowReachedFrom[row]]);
        supply[start] -= amount;
        demand[end] -= amount;
        for (var column = end; column != None;)
        {
            var row = columnReachedFrom[column];
            Flow[row, column] += amount;
            column = rowReachedFrom[row];
            if (column != None) Flow[row, column] -= amount;
        }
    }

    private int FindNearestDemand(int start)
    {
        Array.Fill(rowDistance, long.MaxValue);
        Array.Fill(columnDistance, long.MaxValue);
        Array.Clear(settled);
        Reach(start, None, 0);
        while (true)
        {
            var column = NearestOpenColumn();
            if (demand[column] > 0) return column;
            settled[column] = true;
            for (var row = 0; row < problem.Count; row++)
            {
                if (rowDistance[row] == long.MaxValue && Flow[row, column] > 0) Reach(row, column, columnDistance[column]);
            }
        }
    }

    private void Reach(int row, int fromColumn, long distance)
    {
        (rowDistance[row], rowReachedFrom[row]) = (distance, fromColumn);
        for (var column = 0; column < problem.Count; column++)
        {
            var through = distance + Reduced(row, column);
            if (through < columnDistance[column]) (columnDistance[column], columnReachedFrom[column]) = (through, row);
        }
    }

    // Of equally near columns, one with demand ends the search.
    private int NearestOpenColumn()
    {
        var (nearest, least) = (None, long.MaxValue);
        for (var column = 0; column < problem.Count; column++)
        {
            if (settled[column]) continue;
            var key = (2 * columnDistance[column]) + (demand[column] > 0 ? 0 : 1);
            if (key < least) (nearest, least) = (column, key);
        }

        return nearest;
    }
}
