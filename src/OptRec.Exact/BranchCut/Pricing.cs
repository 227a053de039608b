namespace OptRec.Exact.BranchCut;

/// <summary>Chooses the edges that the LP holds, by their exact reduced costs.</summary>
internal static class Pricing
{
    // Rounding the duals to fixed point moves a reduced cost by a few steps, which must not look like a gain.
    private const int RoundingSteps = 64;

    // More edges in one pass would mostly stay at zero.
    private const int AddedPerPoint = 3;

    /// <summary>Edges outside the LP that would lower it.</summary>
    public static List<Edge> Missing(ExactBound bound, NodeLp lp) =>
        [.. Cheapest(bound, AddedPerPoint, -RoundingSteps, edge => !lp.Has(edge))];

    /// <summary>At each point, the few edges of least reduced cost below a limit. Ties are spread over the points.</summary>
    public static HashSet<Edge> Cheapest(ExactBound bound, int count, long below, Func<Edge, bool> isEligible)
    {
        var edges = bound.Edges;
        var best = new (long Reduced, uint Tie, Edge Edge)[edges.Points * count];
        Array.Fill(best, (below, 0, default));
        for (var u = 0; u < edges.Points; u++)
        {
            for (var at = edges.Starts[u]; at < edges.Starts[u + 1]; at++)
            {
                var (reduced, v) = (bound.Reduced[at], edges.Heads[at]);
                if (reduced > best[((u + 1) * count) - 1].Reduced && reduced > best[((v + 1) * count) - 1].Reduced) continue;
                if (reduced >= below || !isEligible(new(u, v))) continue;
                var entry = (reduced, (uint)RandomSource.Mix((ulong)((u * edges.Points) + v)), new Edge(u, v));
                Insert(best.AsSpan(u * count, count), entry);
                Insert(best.AsSpan(v * count, count), entry);
            }
        }

        return [.. best.Where(entry => entry.Reduced < below).Select(entry => entry.Edge)];
    }

    private static void Insert(Span<(long Reduced, uint Tie, Edge Edge)> list, (long Reduced, uint Tie, Edge Edge) entry)
    {
        var at = list.Length;
        for (; at > 0 && (list[at - 1].Reduced, list[at - 1].Tie).CompareTo((entry.Reduced, entry.Tie)) > 0; at--)
        {
            if (at < list.Length) list[at] = list[at - 1];
        }

        if (at < list.Length) list[at] = entry;
    }
}
