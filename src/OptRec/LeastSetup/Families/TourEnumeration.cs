namespace OptRec.LeastSetup.Families;

/// <summary>
/// Lists the tours of a small matrix that cost less than a ceiling, by Carpaneto and Toth's branch and bound on the assignment problem.
/// Lowering the ceiling to each tour found makes it a search for the best one.
/// </summary>
/// <param name="costs">The matrix, row by row. Arcs are barred in it while the search lasts.</param>
/// <param name="size">Its rows.</param>
/// <param name="effort">Counts the work, and ends the search once it is spent.</param>
internal sealed class TourEnumeration(long[] costs, int size, Effort effort)
{
    // Each level is a call, and deeper ones than this would take for ever anyway.
    private const int MostDepth = 500;

    private readonly List<DenseAssignment> levels = [];
    private readonly bool[] seen = new bool[size];
    private Func<DenseAssignment, long> visit = null!;
    private long ceiling;

    /// <param name="root">An optimal assignment. Its locked arcs are in every tour.</param>
    /// <param name="firstCeiling">Only tours that cost less are wanted.</param>
    /// <param name="onTour">Takes each tour once, and returns the ceiling from then on.</param>
    public void Run(DenseAssignment root, long firstCeiling, Func<DenseAssignment, long> onTour)
    {
        (ceiling, visit) = (firstCeiling, onTour);
        if (root.Cost < ceiling) Search(root, depth: 0);
    }

    // Child i keeps the first i free arcs of a cycle, and bars the next. The cheapest child goes first.
    private void Search(DenseAssignment parent, int depth)
    {
        if (depth == MostDepth) effort.GiveUp();
        if (effort.IsSpent) return;
        if (levels.Count == depth) levels.Add(new(size));
        var child = levels[depth];

        Span<int> rows = stackalloc int[size];
        rows = rows[..FindShortestCycle(parent, rows, out var isTour)];
        if (isTour) ceiling = visit(parent);

        Span<(long Cost, int Index)> children = stackalloc (long, int)[rows.Length];
        var count = 0;
        for (var index = 0; index < rows.Length && parent.Cost < ceiling; index++)
        {
            if (Branch(parent, child, rows[..(index + 1)], depth: null)) children[count++] = (child.Cost, index);
        }

        children[..count].Sort();
        foreach (var (cost, index) in children[..count])
        {
            if (cost < ceiling) Branch(parent, child, rows[..(index + 1)], depth + 1);
        }
    }

    /// <summary>Solves a child and, given a depth, searches below it. False if it cannot get under the ceiling.</summary>
    private bool Branch(DenseAssignment parent, DenseAssignment child, ReadOnlySpan<int> rows, int? depth)
    {
        child.CopyFrom(parent);
        foreach (var kept in rows[..^1]) child.Lock(kept);
        var cell = (rows[^1] * size) + parent.Successor[rows[^1]];
        var cost = costs[cell];
        costs[cell] = DenseAssignment.Barred;
        var isOpen = child.Reassign(costs, rows[^1], ceiling, effort);
        if (isOpen && depth is { } below) Search(child, below);
        costs[cell] = cost;
        return isOpen;
    }

    /// <summary>Writes the rows that are not locked of the cycle that has the fewest, and returns their number.</summary>
    private int FindShortestCycle(DenseAssignment assignment, Span<int> rows, out bool isTour)
    {
        Array.Clear(seen);
        var (next, shortest, fewest, cycles) = (assignment.Successor, 0, int.MaxValue, 0);
        for (var start = 0; start < size; start++)
        {
            if (seen[start]) continue;
            var free = 0;
            for (var row = start; !seen[row]; row = next[row]) (seen[row], free) = (true, free + (assignment.IsLocked(row) ? 0 : 1));
            if (free < fewest) (shortest, fewest) = (start, free);
            cycles++;
        }

        for (int row = shortest, found = 0; found < fewest; row = next[row])
        {
            if (!assignment.IsLocked(row)) rows[found++] = row;
        }

        isTour = cycles == 1;
        return fewest;
    }
}
