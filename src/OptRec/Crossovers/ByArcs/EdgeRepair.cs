using System.Runtime.InteropServices;
using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>An edge that a child gained or lost.</summary>
internal readonly record struct EdgeChange(int One, int Other, bool IsGained);

/// <summary>
/// A working copy of an undirected tour that takes an AB-cycle's edges from B. Its subtours are then joined, smallest first, each by the
/// cheapest exchange of two edges. They are traced over the segments of A between the cuts, so a small change costs little.
/// </summary>
internal sealed class EdgeRepair(int nodes)
{
    private const int None = -1;

    // When all candidates lie inside a subtour, this many of its nodes are tried against every node outside.
    private const int ScannedNodes = 8;

    // A larger subtour has many nodes on its rim, so each needs to try only its nearest few.
    private const int SmallSubtour = 30, FewCandidates = 5;

    // A join rarely gains more than this many edges of mean length, so a child that is further behind is given up.
    private const int HopedEdges = 2;

    private readonly int[] links = new int[2 * nodes];
    private readonly List<EdgeChange> changes = [];
    private readonly TourSegments segments = new(nodes);
    private readonly int[] members = new int[nodes];
    private readonly bool[] inside = new bool[nodes];

    public ReadOnlySpan<EdgeChange> Changes => CollectionsMarshal.AsSpan(changes);

    public void Load(Tour tour)
    {
        ReadOnlySpan<int> next = tour.Next, previous = tour.Previous;
        for (var node = 0; node < next.Length; node++) (links[2 * node], links[(2 * node) + 1]) = (next[node], previous[node]);
        changes.Clear();
    }

    public void Undo(Tour tour)
    {
        foreach (var (one, other, isGained) in Changes)
        {
            if (isGained) continue;
            (links[2 * one], links[(2 * one) + 1]) = (tour.Next[one], tour.Previous[one]);
            (links[2 * other], links[(2 * other) + 1]) = (tour.Next[other], tour.Previous[other]);
        }

        changes.Clear();
    }

    /// <summary>Makes changes that an earlier exchange made from the same tour.</summary>
    public void Repeat(ReadOnlySpan<EdgeChange> earlier)
    {
        foreach (var (one, other, isGained) in earlier) Change(one, other, isGained);
    }

    public void WriteSuccessors(Span<int> successor, bool backward)
    {
        for (int i = 0, node = 0, before = links[backward ? 0 : 1]; i < nodes; i++)
            (before, node) = (node, successor[node] = links[2 * node] + links[(2 * node) + 1] - before);
    }

    /// <summary>The cost of the tour in each direction.</summary>
    public (long Forward, long Backward) Costs(SetupMatrix setup)
    {
        long forward = 0, backward = 0;
        for (int i = 0, node = 0, before = links[1]; i < nodes; i++)
        {
            forward += setup[before, node];
            backward += setup[node, before];
            (before, node) = (node, links[2 * node] + links[(2 * node) + 1] - before);
        }

        return (forward, backward);
    }

    /// <summary>Returns the child's gain, as if on a symmetric matrix. Once that is unlikely to end above zero, it gives up.</summary>
    public long? Exchange(Tour tour, ReadOnlySpan<int> cycle, CandidateLists lists)
    {
        var setup = lists.Setup;
        long gain = 0;
        for (var i = 0; i < cycle.Length; i += 2)
            gain += setup[cycle[i], cycle[i + 1]] - setup[cycle[i + 1], cycle[i + 2 < cycle.Length ? i + 2 : 0]];
        var hope = HopedEdges * tour.Cost / nodes;
        if (gain + hope <= 0) return null;

        for (var i = 0; i < cycle.Length; i += 2) Change(cycle[i], cycle[i + 1], isGained: false);
        for (var i = 1; i < cycle.Length; i += 2) Change(cycle[i], cycle[i + 1 < cycle.Length ? i + 1 : 0], isGained: true);
        segments.Trace(tour, cycle);
        while (segments.Subtours > 1 && gain + hope > 0) gain -= JoinSmallest(tour, lists);
        return segments.Subtours == 1 && gain + hope > 0 ? gain : null;
    }

    private long JoinSmallest(Tour tour, CandidateLists lists)
    {
        var smallest = segments.Smallest();
        var subtour = members.AsSpan(0, segments.CopyNodes(smallest, tour, members));
        foreach (var node in subtour) inside[node] = true;
        var join = CandidateJoin(subtour, lists);
        if (join.Inner == None) join = ScannedJoin(subtour, lists.Setup);
        foreach (var node in subtour) inside[node] = false;

        Change(join.Inner, join.InnerMate, isGained: false);
        Change(join.Outer, join.OuterMate, isGained: false);
        Change(join.Inner, join.Outer, isGained: true);
        Change(join.InnerMate, join.OuterMate, isGained: true);
        segments.Merge(smallest, tour.Position[join.Outer]);
        return join.Cost;
    }

    private Join CandidateJoin(ReadOnlySpan<int> subtour, CandidateLists lists)
    {
        var best = Join.None;
        var setup = lists.Setup;
        foreach (var inner in subtour)
        {
            var near = lists[inner];
            var longest = -1L;
            foreach (var (outer, length) in near[..Math.Min(near.Length, subtour.Length > SmallSubtour ? FewCandidates : near.Length)])
            {
                if (inside[outer]) continue;
                if (longest < 0) longest = Math.Max(setup[inner, links[2 * inner]], setup[inner, links[(2 * inner) + 1]]);

                // A join that starts this badly is nearly always found from the other end of the edge, if it is any good.
                if (length - longest >= best.Cost) break;
                Try(inner, outer, setup, ref best);
            }
        }

        return best;
    }

    private Join ScannedJoin(ReadOnlySpan<int> subtour, SetupMatrix setup)
    {
        var best = Join.None;
        for (var i = 0; i < subtour.Length; i += ((subtour.Length - 1) / ScannedNodes) + 1)
        {
            for (var outer = 0; outer < nodes; outer++)
            {
                if (!inside[outer]) Try(subtour[i], outer, setup, ref best);
            }
        }

        return best;
    }

    private void Try(int inner, int outer, SetupMatrix setup, ref Join best)
    {
        var joined = setup[inner, outer];
        for (var innerPlace = 2 * inner; innerPlace <= (2 * inner) + 1; innerPlace++)
        {
            var innerMate = links[innerPlace];
            var opened = joined - setup[inner, innerMate];
            for (var outerPlace = 2 * outer; outerPlace <= (2 * outer) + 1; outerPlace++)
            {
                var outerMate = links[outerPlace];
                var cost = opened + setup[innerMate, outerMate] - setup[outer, outerMate];
                if (cost < best.Cost) best = new(inner, innerMate, outer, outerMate, cost);
            }
        }
    }

    private void Change(int one, int other, bool isGained)
    {
        changes.Add(new(one, other, isGained));
        Replace(one, isGained ? None : other, isGained ? other : None);
        Replace(other, isGained ? None : one, isGained ? one : None);
    }

    private void Replace(int node, int old, int neighbour) => links[(2 * node) + (links[2 * node] == old ? 0 : 1)] = neighbour;

    private readonly record struct Join(int Inner, int InnerMate, int Outer, int OuterMate, long Cost)
    {
        public static Join None => new(EdgeRepair.None, 0, 0, 0, long.MaxValue);
    }
}
