using OptRec.Tours;

namespace OptRec.Ga.Clustered;

/// <summary>
/// For clusters that lie far apart, such as product families. A good tour visits each once, so the problem nearly falls into an order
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
    private long? firstEstimate;

    /// <summary>The tours of a restart of some <paramref name="size"/>, each made from what is then the best.</summary>
    public IEnumerable<Tour> Tours(Incumbent best, int size)
    {
        var effort = Math.Min(size, MostEffort);
        for (var tried = 0; tried < effort; tried += IndividualsPerOrder) yield return Reordered([.. best.Order], best.Setup);
        HashSet<int> all = [.. Enumerable.Range(0, clusters.Members.Count)];
        yield return Improved([.. best.Order], all, Math.Max(effort, Population));
    }

    // Each cluster keeps its inner order, so only the windows around a new arc need solving.
    private Tour Reordered(int[] before, long cost)
    {
        var members = before.ToLookup(clusters.IndexOf);
        int[] after = [.. ChooseOrder(cost).SelectMany(cluster => members[cluster])];
        var newArcs = Arcs(after).Except(Arcs(before));
        return Improved(after, [.. newArcs.Select(arc => clusters.IndexOf(arc.From))], Population);
    }

    private static IEnumerable<(int From, int To)> Arcs(int[] order) => order.Zip([.. order[1..], order[0]]);

    // The cheapest arc between two clusters only estimates what their switch costs a tour. So after the first order, each estimate
    // gets noise whose mean is what they fell short by, and the orders that might be best are met in turn.
    private int[] ChooseOrder(long cost)
    {
        var count = clusters.Members.Count;
        var shortfall = Math.Max(0, (cost - firstEstimate) ?? 0);
        var mostNoise = 2.0 * shortfall / count;
        long Estimate(int from, int to) => switches.Cheapest.Matrix[from, to] + (long)(mostNoise * random.NextDouble());
        var order = parts.Solve(Instance.TourOf(count, Estimate), Population);
        firstEstimate ??= switches.Bound + switches.Cheapest.Evaluate(order);
        return order;
    }

    private Tour Improved(int[] order, HashSet<int> unsettled, int population)
    {
        windows.Improve(order, unsettled, population);
        return Tour.Of(order, instance.Matrix);
    }
}
