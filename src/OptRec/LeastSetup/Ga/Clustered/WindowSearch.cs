using OptRec.Tours;

namespace OptRec.LeastSetup.Ga.Clustered;

/// <summary>
/// Improves a tour window by window. A visit is a segment of the tour within one cluster, and a window is a few neighbouring visits,
/// solved as a small problem of its own between the nodes before and after it.
/// </summary>
internal sealed class WindowSearch(SetupMatrix setup, Clusters clusters, PartSolver parts, Budget budget)
{
    // Two visits hold one switch. A third makes a window much harder to solve, so it is added only to small ones.
    private const int LeastVisits = 2, LeastNodes = 40;

    /// <summary>
    /// Solves the windows that touch an <paramref name="unsettled"/> cluster, and then those near a gain, until none gains.
    /// </summary>
    public void Improve(int[] order, HashSet<int> unsettled, int population)
    {
        while (unsettled.Count > 0) unsettled = Sweep(order, unsettled, population);
    }

    private HashSet<int> Sweep(int[] order, HashSet<int> unsettled, int population)
    {
        var gained = new HashSet<int>();
        for (var start = EndOfVisit(order, 0); start <= order.Length && !budget.Expired; start = EndOfVisit(order, start))
        {
            var end = EndOfWindow(order, start);
            int[] segment = [.. Enumerable.Range(start - 1, end - start + 2).Select(at => order[at % order.Length])];
            var touched = segment[1..^1].Select(clusters.IndexOf);
            if (!unsettled.Overlaps(touched)) continue;

            // A segment that is only as good is taken too: it may give the next window a better node to start from.
            var found = Solve(segment, population);
            var gain = setup.Along(segment) - setup.Along(found);
            if (gain > 0) gained.UnionWith(touched);
            for (var at = start; at < end && gain >= 0; at++) order[at % order.Length] = found[at - start + 1];
        }

        return gained;
    }

    // The segment's two ends stay. As one last node, which is left like the first and entered like the last, they close a tour.
    private int[] Solve(int[] segment, int population)
    {
        int[] tails = [.. segment[1..^1], segment[0]];
        int[] heads = segment[1..];
        var part = Instance.TourOf(heads.Length, (from, to) => setup[tails[from], heads[to]]);
        return [segment[0], .. parts.Solve(part, population).Select(node => heads[node])];
    }

    private int EndOfWindow(int[] order, int start)
    {
        var end = start;
        for (var visits = 0; visits < LeastVisits || end - start < LeastNodes; visits++) end = EndOfVisit(order, end);
        return end;
    }

    private int EndOfVisit(int[] order, int start)
    {
        int ClusterAt(int position) => clusters.IndexOf(order[position % order.Length]);
        var end = start + 1;
        while (ClusterAt(end) == ClusterAt(start)) end++;
        return end;
    }
}
