namespace OptRec.Machines.Ga;

/// <summary>
/// Turns a machine's cycle cover into one tour: by Karp's patching, and then by a short branch and bound on subtours after Carpaneto and
/// Toth (1980).
/// </summary>
internal sealed class CoverTours(int capacity)
{
    private const int MostDepth = 12, MostBranches = 100;

    // With fewer slots, branching reaches a tour as soon as patching would.
    private const int LeastPatchedSlots = 17;

    private readonly CycleCover[] nodes = [.. Enumerable.Range(0, MostDepth + 1).Select(_ => new CycleCover(capacity))];
    private readonly int[] slots = new int[capacity], cycleOf = new int[capacity], patched = new int[capacity];
    private SlotMatrix matrix = null!;
    private int[] best = [];
    private int count, limit, branches;

    /// <summary>Writes the successors of the best tour found within a limit, and returns its setups; -1 if there is none.</summary>
    public int Find(SlotMatrix costs, CycleCover cover, int most, int[] tour)
    {
        (matrix, best, limit, branches, count) = (costs, tour, most, MostBranches, 0);
        for (var slot = 0; slot < cover.Width; slot++)
        {
            if (cover.Closed[slot] == 0) slots[count++] = slot;
        }

        if (count >= LeastPatchedSlots || most >= SlotMatrix.Barred / 2) Patch(cover);
        nodes[0].CopyFrom(cover);
        if (cover.Value <= limit) Branch(0);
        return limit < most ? limit + 1 : -1;
    }

    private void Offer(int[] successors, int value, int width)
    {
        if (value > limit) return;
        successors.AsSpan(0, width).CopyTo(best);
        limit = value - 1;
    }

    /// <summary>Marks each slot with the first of its cycle, and returns that of the shortest; -1 if there is only one.</summary>
    private int ShortestCycle(int[] next)
    {
        foreach (var slot in slots.AsSpan(0, count)) cycleOf[slot] = -1;
        var (shortest, least) = (-1, count);
        foreach (var first in slots.AsSpan(0, count))
        {
            var length = 0;
            for (var slot = first; cycleOf[slot] < 0; slot = next[slot], length++) cycleOf[slot] = first;
            if (length > 0 && length < least) (shortest, least) = (first, length);
        }

        return shortest;
    }

    // The shortest cycle joins another where that costs least.
    private void Patch(CycleCover cover)
    {
        cover.Next.AsSpan(0, cover.Width).CopyTo(patched);
        var value = cover.Value;
        for (var first = ShortestCycle(patched); first >= 0 && value <= limit; first = ShortestCycle(patched))
        {
            var (cheapest, least, inside) = ((Inside: 0, Outside: 0), int.MaxValue, first);
            do
            {
                foreach (var outside in slots.AsSpan(0, count))
                {
                    var added = matrix[inside, patched[outside]]
                        + matrix[outside, patched[inside]] - matrix[inside, patched[inside]] - matrix[outside, patched[outside]];
                    if (added < least && cycleOf[outside] != first) (cheapest, least) = ((inside, outside), added);
                }
            }
            while ((inside = patched[inside]) != first && least > 0);
            (patched[cheapest.Inside], patched[cheapest.Outside]) = (patched[cheapest.Outside], patched[cheapest.Inside]);
            value += least;
        }

        Offer(patched, value, cover.Width);
    }

    // Each child bars one arc of a subtour, and keeps the arcs before it.
    private void Branch(int depth)
    {
        var (node, first) = (nodes[depth], ShortestCycle(nodes[depth].Next));
        if (first < 0) Offer(node.Next, node.Value, node.Width);
        if (first < 0 || depth == MostDepth) return;
        var (child, from) = (nodes[depth + 1], first);
        do
        {
            var to = node.Next[from];
            if (node.Closed[to] != 0) continue;
            if (node.Value > limit || branches-- <= 0) return;
            child.CopyFrom(node);
            (var setup, matrix[from, to], child.Previous[to]) = (matrix[from, to], SlotMatrix.Barred, -1);
            if (matrix.Augment(child, from, limit)) Branch(depth + 1);
            (matrix[from, to], node.Closed[to]) = (setup, CycleCover.Absent);
        }
        while ((from = node.Next[from]) != first);
    }
}
