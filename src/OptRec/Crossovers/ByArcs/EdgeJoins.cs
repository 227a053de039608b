using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>Two edges, one inside a subtour and one outside, and the cost of linking their ends crosswise in their place.</summary>
internal readonly record struct Join(int Inner, int InnerMate, int Outer, int OuterMate, long Cost);

/// <summary>Finds the cheapest way to join an undirected subtour to another, from a node of it to a near node outside.</summary>
internal sealed class EdgeJoins(UndirectedLinks links, SpanningEdges spanning, int nodes)
{
    private const int None = -1;

    // A larger subtour has many nodes on its rim, so each needs to try only its nearest few.
    private const int SmallSubtour = 30;

    private readonly byte[] inside = new byte[nodes];
    private readonly int[] rim = new int[nodes];
    private SetupMatrix setup;
    private Join best;

    public Join Cheapest(ReadOnlySpan<int> subtour, CandidateLists lists)
    {
        (setup, best) = (lists.Setup, new(None, None, None, None, long.MaxValue));
        foreach (var node in subtour) inside[node] = 1;
        if (subtour.Length <= SmallSubtour) TryCandidates(subtour, lists, int.MaxValue);
        else TryCandidates(Rim(subtour, lists.Nearest), lists, NearestNodes.Count);
        if (best.Inner == None) TrySpanningEdges(subtour);
        foreach (var node in subtour) inside[node] = 0;
        return best;
    }

    /// <summary>The nodes with one of their nearest few outside. Most have none, so this pass has no branch.</summary>
    private ReadOnlySpan<int> Rim(ReadOnlySpan<int> subtour, NearestNodes nearest)
    {
        var (inside, rim, count) = (this.inside, this.rim, 0);
        foreach (var node in subtour)
        {
            var near = nearest[node];
            rim[count] = node;
            count += 1 - (inside[near[0]] & inside[near[1]] & inside[near[2]] & inside[near[3]] & inside[near[4]]);
        }

        return rim.AsSpan(0, count);
    }

    private void TryCandidates(ReadOnlySpan<int> inners, CandidateLists lists, int most)
    {
        foreach (var inner in inners)
        {
            var near = lists[inner];
            var longest = Math.Max(setup[inner, links.First[inner]], setup[inner, links.Second[inner]]);
            foreach (var (outer, length) in near[..Math.Min(near.Length, most)])
            {
                // A join that starts this badly is nearly always found from the other end of the edge, if it is any good.
                if (length - longest >= best.Cost) break;
                if (inside[outer] == 0) Try(inner, outer);
            }
        }
    }

    private void TrySpanningEdges(ReadOnlySpan<int> subtour)
    {
        foreach (var inner in subtour)
        {
            foreach (var outer in spanning[inner])
            {
                if (inside[outer] == 0) Try(inner, outer);
            }
        }
    }

    private void Try(int inner, int outer)
    {
        var setup = this.setup;
        int one = links.First[outer], other = links.Second[outer];
        var joined = setup[inner, outer];
        long withoutOne = joined - setup[outer, one], withoutOther = joined - setup[outer, other];
        foreach (var innerMate in (ReadOnlySpan<int>)[links.First[inner], links.Second[inner]])
        {
            var opened = setup[inner, innerMate];
            long toOne = withoutOne + setup[innerMate, one] - opened, toOther = withoutOther + setup[innerMate, other] - opened;
            if (toOne < best.Cost) best = new(inner, innerMate, outer, one, toOne);
            if (toOther < best.Cost) best = new(inner, innerMate, outer, other, toOther);
        }
    }
}
