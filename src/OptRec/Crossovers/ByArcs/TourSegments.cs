using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>The segments of a tour between the edges that undirected AB-cycles remove, and the subtour that each belongs to.</summary>
internal sealed class TourSegments(int nodes)
{
    // Segment s ends at position cuts[s] and starts after the cut before it; segment 0 wraps round the end of the tour.
    private readonly int[] cuts = new int[nodes];
    private readonly int[] segmentEndedBy = new int[nodes];
    private readonly DisjointSets subtours = new(nodes);
    private readonly int[] sizes = new int[nodes];
    private int count;

    public int Subtours { get; private set; }

    public void Trace(Tour tour, ReadOnlySpan<int> lost, ReadOnlySpan<int> gained)
    {
        count = lost.Length / 2;
        for (var s = 0; s < count; s++)
        {
            int one = lost[2 * s], other = lost[(2 * s) + 1];
            cuts[s] = tour.Position[tour.Next[one] == other ? one : other];
        }

        cuts.AsSpan(0, count).Sort();
        for (var s = 0; s < count; s++) (segmentEndedBy[tour.Order[Start(s)]], segmentEndedBy[tour.Order[cuts[s]]]) = (s, s);
        for (var s = 0; s < count; s++) sizes[s] = cuts[s] - (s == 0 ? cuts[count - 1] - nodes : cuts[s - 1]);
        subtours.Reset(count);
        Subtours = count;
        for (var i = 0; i < gained.Length; i += 2) Unite(segmentEndedBy[gained[i]], segmentEndedBy[gained[i + 1]]);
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
            if (subtours.Root(s) != subtour) continue;
            var wraps = Start(s) > cuts[s];
            if (wraps) size += Copy(tour.Order.AsSpan(Start(s)), target[size..]);
            size += Copy(tour.Order.AsSpan((wraps ? 0 : Start(s))..(cuts[s] + 1)), target[size..]);
        }

        return size;
    }

    /// <summary>Joins <paramref name="subtour"/> to the one that holds <paramref name="position"/> of the tour.</summary>
    public void Merge(int subtour, int position)
    {
        var segment = cuts.AsSpan(0, count).BinarySearch(position);
        Unite(subtour, segment >= 0 ? segment : ~segment % count);
    }

    private static int Copy(ReadOnlySpan<int> source, Span<int> target)
    {
        source.CopyTo(target);
        return source.Length;
    }

    private int Start(int segment) => cuts[(segment == 0 ? count : segment) - 1] + 1 is var after && after < nodes ? after : 0;

    private void Unite(int one, int other)
    {
        (one, other) = (subtours.Root(one), subtours.Root(other));
        var wereApart = subtours.Join(one, other);
        if (!wereApart) return;
        sizes[other] += sizes[one];
        sizes[one] = int.MaxValue;
        Subtours--;
    }
}
