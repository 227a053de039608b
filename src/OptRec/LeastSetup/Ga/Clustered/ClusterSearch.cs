using OptRec.Tours;

namespace OptRec.LeastSetup.Ga.Clustered;

/// <summary>
/// For clusters that lie far apart, such as product families. A good tour visits each about once, so the problem nearly falls into an order
/// of the clusters and the paths through them. Evolving those apart takes far less than evolving whole tours.
/// </summary>
internal sealed class ClusterSearch(
    Instance instance, Clusters clusters, ClusterSwitches switches, PartSolver parts, Budget budget, RandomSource random)
{
    // The population for a part. In a larger restart, the best tour's windows get as many individuals as that has.
    private const int Population = 32;

    // A restart tries one order of the clusters for each so many individuals.
    private const int IndividualsPerOrder = 4;

    // Restarts of more individuals than this get no more work.
    private const int MostEffort = 128;

    private readonly WindowSearch windows = new(instance.Matrix, clusters, parts, budget);
    private readonly ClusterOrders orders = new(clusters, switches, parts, random);

    /// <summary>Whether the orders have turned out to be no match for the best tour, so that further restarts should do without.</summary>
    public bool IsSpent { get; private set; }

    /// <summary>The tours of a restart of some <paramref name="size"/>, each made from what is then the best.</summary>
    public IEnumerable<Tour> Tours(Incumbent best, int size)
    {
        var effort = Math.Min(size, MostEffort);
        for (var tried = 0; tried < effort; tried += IndividualsPerOrder)
        {
            var visits = orders.Next(best.Setup, Population);
            IsSpent = !orders.MightBeat(best.Setup);
            if (IsSpent) break;
            yield return Reordered([.. best.Order], visits);
        }

        HashSet<int> all = [.. Enumerable.Range(0, clusters.Members.Count)];
        yield return Improved([.. best.Order], all, Math.Max(effort, Population));
    }

    // Each cluster keeps its inner order, so only the windows around a new arc need solving.
    private Tour Reordered(int[] before, List<Visit> visits)
    {
        var members = before.GroupBy(clusters.IndexOf).ToDictionary(group => group.Key, group => new Queue<int>(group));
        var bridgingJobs = new Queue<int>(visits.Where(visit => visit.IsBridge).Select(visit => members[visit.Cluster].Dequeue()));
        var after = new List<int>();
        foreach (var visit in visits)
        {
            if (visit.IsBridge) after.Add(bridgingJobs.Dequeue());
            else after.AddRange(members[visit.Cluster]);
        }

        int[] order = [.. after];
        var (oldNext, newNext) = (Sequences.Successors(before), Sequences.Successors(order));
        var relinked = order.Where(node => newNext[node] != oldNext[node]);
        return Improved(order, [.. relinked.Select(clusters.IndexOf)], Population);
    }

    private Tour Improved(int[] order, HashSet<int> unsettled, int population)
    {
        windows.Improve(order, unsettled, population);
        return Tour.Of(order, instance.Matrix);
    }
}
