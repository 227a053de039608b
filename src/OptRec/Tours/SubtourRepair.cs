namespace OptRec.Tours;

/// <summary>
/// A working copy of a tour in which some nodes take other successors and the resulting subtours are patched into one, smallest
/// first. Subtours are traced over the segments between the changes, so a small change costs little whatever the tour's size.
/// </summary>
/// <param name="nodes">The tour's nodes.</param>
/// <param name="isLate">Whether time is up, after which only a subtour without a candidate is scanned, and from one node.</param>
internal sealed class SubtourRepair(int nodes, Func<bool>? isLate = null)
{
    // A full scan tries this many nodes of a subtour against every node outside it.
    private const int ScannedNodes = 24;

    // A larger subtour offers so many patches that one which starts worse than the best can be passed over.
    private const int LargeSubtour = 75;

    private readonly int[] next = new int[nodes];
    private readonly int[] previous = new int[nodes];
    private readonly int[] changed = new int[nodes];
    private readonly bool[] isChanged = new bool[nodes];
    private readonly int[] members = new int[nodes];
    private readonly bool[] inside = new bool[nodes];
    private readonly Subtours subtours = new(nodes);
    private int changes;

    public ReadOnlySpan<int> Next => next;

    /// <summary>The nodes whose successor may differ from the loaded tour's.</summary>
    public ReadOnlySpan<int> Changed => changed.AsSpan(0, changes);

    public void Load(Tour tour)
    {
        foreach (var node in Changed) isChanged[node] = false;
        changes = 0;
        tour.Next.CopyTo(next, 0);
        tour.Previous.CopyTo(previous, 0);
    }

    public void Undo(Tour tour)
    {
        foreach (var node in Changed)
        {
            isChanged[node] = false;
            previous[next[node] = tour.Next[node]] = node;
        }

        changes = 0;
    }

    /// <summary>Gives <paramref name="tails"/>, whole AB-cycles, their successors in B, and repairs. Returns the change in cost.</summary>
    /// <remarks>With <paramref name="allArcs"/>, a patch is also sought beyond the candidate lists.</remarks>
    public long Exchange(Tour tour, ReadOnlySpan<int> tails, ReadOnlySpan<int> nextB, CandidateLists lists, bool allArcs)
    {
        var setup = lists.Setup;
        long change = 0;
        foreach (var node in tails)
        {
            change += setup[node, nextB[node]] - setup[node, next[node]];
            Link(node, nextB[node]);
        }

        subtours.Trace(tour, tails, next);
        while (subtours.Count > 1)
        {
            var smallest = subtours.Smallest();
            var size = 0;
            for (var node = subtours.NodeOf(smallest); !inside[node]; node = next[node]) inside[members[size++] = node] = true;
            var subtour = members.AsSpan(0, size);
            var patch = CandidatePatch(subtour, lists);
            if (allArcs || patch.From < 0) patch = ScannedPatch(subtour, setup, patch);
            foreach (var node in subtour) inside[node] = false;

            int before = previous[patch.To], after = next[patch.From];
            Link(patch.From, patch.To);
            Link(before, after);
            subtours.Merge(smallest, tour.Position[patch.To]);
            change += patch.Change;
        }

        return change;
    }

    private Patch CandidatePatch(ReadOnlySpan<int> subtour, CandidateLists lists)
    {
        var (setup, duals, isLarge) = (lists.Setup, lists.Duals, subtour.Length > LargeSubtour);
        var best = new Patch(-1, -1, long.MaxValue);
        foreach (var from in subtour)
        {
            var after = next[from];
            var removed = setup[from, after];
            var removedReduced = removed - duals.RowDual[from] - duals.ColumnDual[after];
            foreach (var (to, reduced) in lists[from])
            {
                if (isLarge && reduced - removedReduced >= best.Change) break;
                if (inside[to]) continue;
                var before = previous[to];
                var change = setup[from, to] + setup[before, after] - removed - setup[before, to];
                if (change < best.Change) best = new Patch(from, to, change);
            }
        }

        return best;
    }

    private Patch ScannedPatch(ReadOnlySpan<int> subtour, SetupMatrix setup, Patch best)
    {
        var hurries = isLate?.Invoke() ?? false;
        if (hurries && best.From >= 0) return best;
        var stride = hurries ? subtour.Length : ((subtour.Length - 1) / ScannedNodes) + 1;
        for (var to = 0; to < nodes; to++)
        {
            if (inside[to]) continue;
            var before = previous[to];
            var removed = setup[before, to];
            for (var i = 0; i < subtour.Length; i += stride)
            {
                int from = subtour[i], after = next[from];
                var change = setup[from, to] + setup[before, after] - removed - setup[from, after];
                if (change < best.Change) best = new Patch(from, to, change);
            }
        }

        return best;
    }

    private void Link(int from, int to)
    {
        if (!isChanged[from]) changed[changes++] = from;
        isChanged[from] = true;
        next[from] = to;
        previous[to] = from;
    }

    private readonly record struct Patch(int From, int To, long Change);
}
