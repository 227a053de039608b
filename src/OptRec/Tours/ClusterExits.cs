namespace OptRec.Tours;

/// <summary>
/// For each cluster, the few clusters that a good tour might enter next. Without them, candidate lists would hold none of the
/// costliest arcs of a tour.
/// </summary>
internal sealed class ClusterExits
{
    private readonly Clusters clusters;
    private readonly int[][][] neighbours;

    public ClusterExits(Instance instance, Assignment duals, Clusters clusters, int most)
    {
        this.clusters = clusters;
        var members = clusters.Members;
        Count = Math.Min(most, members.Count - 1);

        // The clusters are a small tour problem of their own, and its reduced costs rank their successors.
        var small = CheapestSwitches(instance, duals).AsClosed();
        var lists = new CandidateLists(small, Assignment.Solve(small, () => false), Count, new RandomSource(0));
        neighbours = [.. members.Select((_, from) => lists[from].ToArray().Select(next => members[next.Node]).ToArray())];
    }

    /// <summary>How many neighbours each cluster has.</summary>
    public int Count { get; }

    /// <summary>The members of each cluster that may follow the cluster of <paramref name="node"/>.</summary>
    public int[][] Neighbours(int node) => neighbours[clusters.IndexOf(node)];

    private Instance CheapestSwitches(Instance instance, Assignment duals)
    {
        var between = new MatrixBuilder(clusters.Members.Count);
        var least = new long[clusters.Members.Count];
        foreach (var (from, members) in clusters.Members.Index())
        {
            Array.Fill(least, Instance.MaxUnits);
            foreach (var node in members)
            {
                for (var to = 0; to < instance.Nodes; to++)
                    least[clusters.IndexOf(to)] = Math.Min(least[clusters.IndexOf(to)], duals.Reduced(node, to));
            }

            for (var to = 0; to < least.Length; to++) between.Set(from, to, least[to]);
        }

        return between.Build();
    }
}
