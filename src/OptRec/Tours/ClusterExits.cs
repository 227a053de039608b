namespace OptRec.Tours;

/// <summary>
/// For each cluster, the few clusters that a good tour might enter next. Without them, candidate lists would hold none of the
/// costliest arcs of a tour.
/// </summary>
internal sealed class ClusterExits
{
    private readonly Clusters clusters;
    private readonly int[][][] neighbours;

    public ClusterExits(Clusters clusters, ClusterSwitches switches, int most)
    {
        this.clusters = clusters;
        var members = clusters.Members;
        Count = Math.Min(most, members.Count - 1);

        // The small problem's own reduced costs rank each cluster's successors.
        var small = switches.Cheapest;
        var lists = new CandidateLists(small, Assignment.Solve(small, () => false), Count, new RandomSource(0));
        neighbours = [.. members.Select((_, from) => lists[from].ToArray().Select(next => members[next.Node]).ToArray())];
    }

    /// <summary>How many neighbours each cluster has.</summary>
    public int Count { get; }

    /// <summary>The members of each cluster that may follow the cluster of <paramref name="node"/>.</summary>
    public int[][] Neighbours(int node) => neighbours[clusters.IndexOf(node)];
}
