using System.Runtime.InteropServices;
using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>An edge that a child gained or lost.</summary>
internal readonly record struct EdgeChange(int One, int Other, bool IsGained);

/// <summary>A working copy of a tour as each node's two neighbours, in either order, and the changes made to it.</summary>
internal sealed class UndirectedLinks(int nodes)
{
    private const int None = -1;

    private readonly List<EdgeChange> changes = [];
    private readonly List<int> stops = [];

    public int[] First { get; } = new int[nodes];

    public int[] Second { get; } = new int[nodes];

    public ReadOnlySpan<EdgeChange> Changes => CollectionsMarshal.AsSpan(changes);

    public void Load(Tour tour)
    {
        tour.Next.CopyTo(First.AsSpan());
        tour.Previous.CopyTo(Second.AsSpan());
        changes.Clear();
    }

    public void Change(int one, int other, bool isGained)
    {
        changes.Add(new(one, other, isGained));
        Replace(one, isGained ? None : other, isGained ? other : None);
        Replace(other, isGained ? None : one, isGained ? one : None);
    }

    public void Undo(Tour tour)
    {
        foreach (var (one, other, isGained) in Changes)
        {
            if (isGained) continue;
            (First[one], Second[one]) = (tour.Next[one], tour.Previous[one]);
            (First[other], Second[other]) = (tour.Next[other], tour.Previous[other]);
        }

        changes.Clear();
    }

    /// <summary>
    /// Writes the one tour that the links form, from the loaded tour's first node. Between the changes it is copied from that tour.
    /// </summary>
    public void WriteOrder(Tour tour, Span<int> order)
    {
        var stops = FindStops(tour);
        var (written, before, node) = (0, Second[tour.Order[0]], tour.Order[0]);
        while (written < nodes)
        {
            order[written++] = node;
            var (at, after) = (tour.Position[node], First[node] + Second[node] - before);
            var step = tour.Position[after] - at;
            (before, node) = (node, after);
            if (Math.Abs(step) != 1) continue;

            var stop = stops[stops.BinarySearch(at) + step];
            var between = tour.Order.AsSpan((Math.Min(at, stop) + 1)..Math.Max(at, stop));
            between.CopyTo(order[written..]);
            if (step < 0) order.Slice(written, between.Length).Reverse();
            written += between.Length;
            (before, node) = (order[written - 1], tour.Order[stop]);
        }
    }

    /// <summary>The positions of the changed nodes and of the tour's ends, in ascending order.</summary>
    private ReadOnlySpan<int> FindStops(Tour tour)
    {
        stops.Clear();
        stops.AddRange([0, nodes - 1]);
        foreach (var (one, other, isGained) in Changes)
        {
            if (!isGained) stops.AddRange([tour.Position[one], tour.Position[other]]);
        }

        var sorted = CollectionsMarshal.AsSpan(stops);
        sorted.Sort();
        var distinct = 1;
        foreach (var stop in sorted)
        {
            if (stop != sorted[distinct - 1]) sorted[distinct++] = stop;
        }

        return sorted[..distinct];
    }

    private void Replace(int node, int old, int neighbour) => (First[node] == old ? First : Second)[node] = neighbour;
}
