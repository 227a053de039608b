namespace OptRec.Tours;

/// <summary>The clusters as a small tour problem of their own.</summary>
internal sealed class ClusterSwitches(Instance instance, Assignment duals, Clusters clusters)
{
    // With fewer clusters than about so many, two of them are most of the problem.
    private const int LeastParts = 4;

    /// <summary>The least reduced cost from each cluster to each other.</summary>
    public Instance Cheapest { get; } = FindCheapest(instance, duals, clusters);

    /// <summary>What a tour costs beyond its reduced costs.</summary>
    public long Bound => duals.Bound;

    /// <summary>Whether no cluster is large, and most arcs within the clusters are cheaper than any way out.</summary>
    public bool AreFarApart()
    {
        if (clusters.Members.Exists(members => members.Length > instance.Nodes / LeastParts)) return false;
        var ofJobs = Enumerable.Range(0, clusters.Members.Count).Where(cluster => clusters.Members[cluster][0] < instance.Jobs).ToList();
        long cheaper = 0, all = 0;
        foreach (var cluster in ofJobs)
        {
            var members = clusters.Members[cluster];
            var cheapestExit = ofJobs.Where(other => other != cluster).Min(other => Cheapest.Matrix[cluster, other]);
            foreach (var from in members) cheaper += members.Count(to => to != from && duals.Reduced(from, to) < cheapestExit);
            all += members.Length * (members.Length - 1);
        }

        return 2 * cheaper > all;
    }

    private static Instance FindCheapest(Instance instance, Assignment duals, Clusters clusters)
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

        return between.Build().AsClosed();
    }
}
