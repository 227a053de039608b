namespace OptRec.Tours;

/// <summary>Groups of jobs whose nearest successors all lie in the group, as in a product family.</summary>
internal sealed class Clusters
{
    // With fewer links a family falls apart, and with more, small families join their neighbours.
    private const int LinksPerJob = 3;

    private readonly int[] clusterOf;

    public Clusters(int nodes, List<int[]> members)
    {
        (Members, clusterOf) = (members, new int[nodes]);
        foreach (var (cluster, group) in members.Index()) Array.ForEach(group, node => clusterOf[node] = cluster);
    }

    /// <summary>Each cluster's nodes, in ascending order.</summary>
    public List<int[]> Members { get; }

    /// <summary>The clusters of an instance, or null when its jobs form only one.</summary>
    public static Clusters? Find(Instance instance, Assignment duals)
    {
        var lists = new CandidateLists(instance, duals, LinksPerJob, new RandomSource(0));
        var links = Enumerable.Range(0, instance.Jobs)
            .SelectMany(from => lists[from].ToArray().Where(next => next.Node < instance.Jobs).Select(next => (from, next.Node)));
        var members = Sequences.Components(instance.Nodes, links);
        var dummies = instance.Nodes - instance.Jobs;
        return members.Count - dummies > 1 ? new Clusters(instance.Nodes, members) : null;
    }

    public int IndexOf(int node) => clusterOf[node];

    /// <summary>The members of the cluster of <paramref name="node"/>.</summary>
    public int[] Of(int node) => Members[clusterOf[node]];
}
