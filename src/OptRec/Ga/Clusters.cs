namespace OptRec.Ga;

/// <summary>
/// Groups of jobs whose nearest successors all lie in the group, as in a product family, and for each group the few groups that
/// a good tour might enter next. Without them, candidate lists would hold none of the costliest arcs of a tour.
/// </summary>
internal sealed class Clusters
{
    private const int LinksPerJob = 3;

    private readonly List<int[]> members;
    private readonly int[] clusterOf;
    private readonly int[][][] neighbours;

    private Clusters(Instance instance, Assignment duals, List<int[]> members, int exits)
    {
        (this.members, clusterOf) = (members, new int[instance.Nodes]);
        foreach (var (cluster, nodes) in members.Index()) Array.ForEach(nodes, node => clusterOf[node] = cluster);
        var count = members.Count;
        Exits = Math.Min(exits, count - 1);
        var between = new MatrixBuilder(count);
        var least = new long[count];
        for (var from = 0; from < count; from++)
        {
            Array.Fill(least, Instance.MaxUnits);
            foreach (var node in members[from])
            {
                for (var to = 0; to < instance.Nodes; to++) least[clusterOf[to]] = Math.Min(least[clusterOf[to]], duals.Reduced(node, to));
            }

            for (var to = 0; to < count; to++) between.Set(from, to, least[to]);
        }

        // The clusters are a small tour problem of their own, and its reduced costs rank their successors.
        var small = between.Build().AsClosed();
        var lists = new CandidateLists(small, Assignment.Solve(small, () => false), Exits, new RandomSource(0));
        neighbours = [.. Enumerable.Range(0, count).Select(from => lists[from].ToArray().Select(next => members[next.Node]).ToArray())];
    }

    /// <summary>How many neighbours each cluster has.</summary>
    public int Exits { get; }

    /// <summary>The clusters of an instance, or null when its jobs form only one.</summary>
    public static Clusters? Find(Instance instance, Assignment duals, int exits)
    {
        if (exits == 0) return null;
        var lists = new CandidateLists(instance, duals, LinksPerJob, new RandomSource(0));
        var links = Enumerable.Range(0, instance.Jobs)
            .SelectMany(from => lists[from].ToArray().Where(next => next.Node < instance.Jobs).Select(next => (from, next.Node)));
        var members = Sequences.Components(instance.Nodes, links);
        return members.Count > (instance.IsClosed ? 1 : 2) ? new Clusters(instance, duals, members, exits) : null;
    }

    /// <summary>The members of the cluster of <paramref name="node"/>, in ascending order.</summary>
    public int[] Of(int node) => members[clusterOf[node]];

    /// <summary>The members of each cluster that may follow the cluster of <paramref name="node"/>.</summary>
    public int[][] Neighbours(int node) => neighbours[clusterOf[node]];
}
