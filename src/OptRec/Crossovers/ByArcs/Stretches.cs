using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>The stretches of a tour between the edges that an undirected AB-cycle removes, and the subtour that each belongs to.</summary>
internal sealed class Stretches(int nodes)
{
    // Stretch s ends at position cuts[s] and starts after the cut before it; stretch 0 wraps round the end of the tour.
    private readonly int[] cuts = new int[nodes];
    private readonly int[] stretchEndedBy = new int[nodes];
    private readonly int[] subtourOf = new int[nodes];
    private readonly int[] sizes = new int[nodes];
    private int count;

    public int Subtours { get; private set; }

    public void Trace(Tour tour, ReadOnlySpan<int> cycle)
    {
        count = cycle.Length / 2;
        for (var s = 0; s < count; s++)
        {
            int one = cycle[2 * s], other = cycle[(2 * s) + 1];
            cuts[s] = tour.Position[tour.Next[one] == other ? one : other];
        }

        cuts.AsSpan(0, count).Sort();
        for (var s = 0; s < count; s++) (stretchEndedBy[tour.Order[Start(s)]], stretchEndedBy[tour.Order[cuts[s]]]) = (s, s);
        for (var s = 0; s < count; s++) (subtourOf[s], sizes[s]) = (s, cuts[s] - (s == 0 ? cuts[count - 1] - nodes : cuts[s - 1]));
        Subtours = count;
        for (var i = 1; i < cycle.Length; i += 2) Unite(stretchEndedBy[cycle[i]], stretchEndedBy[cycle[i + 1 < cycle.Length ? i + 1 : 0]]);
    }

    public int Smallest()
    {
        var smallest = 0;
        for (var s = 1; s < count; s++)
        {
            if (sizes[s] < sizes[smallest]) smallest = s;
        }

        return smallest;
    }

    /// <summary>Writes a subtour's nodes, in no useful order, and returns their number.</summary>
    public int CopyNodes(int subtour, Tour tour, Span<int> target)
    {
        var size = 0;
        for (var s = 0; s < count; s++)
        {
            if (Root(s) != subtour) continue;
            var wraps = Start(s) > cuts[s];
            if (wraps) size += Copy(tour.Order.AsSpan(Start(s)), target[size..]);
            size += Copy(tour.Order.AsSpan((wraps ? 0 : Start(s))..(cuts[s] + 1)), target[size..]);
        }

        return size;
    }

    /// <summary>Joins <paramref name="subtour"/> to the one that holds <paramref name="position"/> of the tour.</summary>
    public void Merge(int subtour, int position)
    {
        var stretch = cuts.AsSpan(0, count).BinarySearch(position);
        Unite(subtour, stretch >= 0 ? stretch : ~stretch % count);
    }

    private static int Copy(ReadOnlySpan<int> source, Span<int> target)
    {
        source.CopyTo(target);
        return source.Length;
    }

    private int Start(int stretch) => cuts[(stretch == 0 ? count : stretch) - 1] + 1 is var after && after < nodes ? after : 0;

    private int Root(int stretch)
    {
        while (subtourOf[stretch] != stretch) stretch = subtourOf[stretch] = subtourOf[subtourOf[stretch]];
        return stretch;
    }

    private void Unite(int one, int other)
    {
        (one, other) = (Root(one), Root(other));
        if (one == other) return;
        subtourOf[one] = other;
        sizes[other] += sizes[one];
        sizes[one] = int.MaxValue;
        Subtours--;
    }
}
