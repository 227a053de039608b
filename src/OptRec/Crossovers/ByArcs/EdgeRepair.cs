using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// Gives a working copy of an undirected tour the edges of B on an AB-cycle. Its subtours are then joined, smallest first, each by the
/// cheapest exchange of two edges. They are traced over the segments of A between the cuts, so a small change costs little.
/// </summary>
internal sealed class EdgeRepair(UndirectedLinks links, SpanningEdges spanning, int nodes)
{
    // A join rarely gains more than this many edges of mean length, so a child that is further behind is given up.
    private const int HopedEdges = 2;

    private readonly TourSegments segments = new(nodes);
    private readonly EdgeJoins joins = new(links, spanning, nodes);
    private readonly int[] members = new int[nodes];

    /// <summary>Returns the child's gain, as if on a symmetric matrix. Once that is unlikely to end above zero, it gives up.</summary>
    public long? Exchange(Tour tour, ReadOnlySpan<int> cycle, CandidateLists lists)
    {
        // The ends of the edges that go and of those that come, pair by pair.
        ReadOnlySpan<int> lost = cycle[..^1], gained = cycle[1..];
        var setup = lists.Setup;
        long gain = 0;
        for (var i = 0; i < lost.Length; i += 2) gain += setup[lost[i], lost[i + 1]] - setup[gained[i], gained[i + 1]];
        var hope = HopedEdges * tour.Cost / nodes;
        if (gain + hope <= 0) return null;

        for (var i = 0; i < lost.Length; i += 2) links.Change(lost[i], lost[i + 1], isGained: false);
        for (var i = 0; i < gained.Length; i += 2) links.Change(gained[i], gained[i + 1], isGained: true);
        segments.Trace(tour, lost, gained);
        while (segments.Subtours > 1 && gain + hope > 0) gain -= JoinSmallest(tour, lists);
        return segments.Subtours == 1 && gain + hope > 0 ? gain : null;
    }

    private long JoinSmallest(Tour tour, CandidateLists lists)
    {
        var smallest = segments.Smallest();
        var join = joins.Cheapest(members.AsSpan(0, segments.CopyNodes(smallest, tour, members)), lists);
        links.Change(join.Inner, join.InnerMate, isGained: false);
        links.Change(join.Outer, join.OuterMate, isGained: false);
        links.Change(join.Inner, join.Outer, isGained: true);
        links.Change(join.InnerMate, join.OuterMate, isGained: true);
        segments.Merge(smallest, tour.Position[join.Outer]);
        return join.Cost;
    }
}
