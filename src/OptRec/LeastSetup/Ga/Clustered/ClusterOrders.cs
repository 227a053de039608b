using OptRec.Tours;

namespace OptRec.LeastSetup.Ga.Clustered;

/// <summary>A segment of a tour within one cluster. A bridge takes a single job from it, on the way between two others.</summary>
internal readonly record struct Visit(int Cluster, bool IsBridge);

/// <summary>
/// Draws promising orders of the clusters. The cheapest arc between two only estimates what their switch costs a tour. So after the
/// first order, each estimate gets noise whose mean is what they fell short by, and the orders that might be best are met in turn.
/// </summary>
internal sealed class ClusterOrders(Clusters clusters, ClusterSwitches switches, PartSolver parts, RandomSource random)
{
    // A bridge is looked for among so many of a cluster's cheapest successors.
    private const int BridgesTried = 8;

    // Which jobs should bridge is beyond a window's sight, so an order with more bridges than one to so many clusters does badly.
    private const int ClustersPerBridge = 4;

    private readonly int count = clusters.Members.Count;
    private long? firstEstimate;
    private bool hasManyBridges;

    /// <summary>Whether, to judge by the first order, such orders might give a tour below this cost.</summary>
    public bool MightBeat(long cost) => firstEstimate < cost && !hasManyBridges;

    /// <param name="bestCost">The cost of the best tour so far.</param>
    /// <param name="population">The population that solves the order.</param>
    public List<Visit> Next(long bestCost, int population)
    {
        var cheapest = switches.Cheapest.Matrix;
        var mostNoise = 2.0 * Math.Max(0, (bestCost - firstEstimate) ?? 0) / count;
        var direct = Instance.TourOf(count, (from, to) => cheapest[from, to] + (long)(mostNoise * random.NextDouble())).Matrix;
        int[][] bridges = [.. Enumerable.Range(0, count).Select(from => BridgesFrom(from, direct))];
        int Over(int from, int to) => BestBridge(from, to, bridges[from], direct);
        long Cost(int from, int over, int to) => direct[from, over] + direct[over, to];
        var order = parts.Solve(Instance.TourOf(count, (from, to) => Cost(from, Over(from, to), to)), population);

        var visits = WithBridges(order, Over);
        if (firstEstimate is not null) return visits;
        firstEstimate = switches.Bound + switches.Cheapest.Evaluate([.. visits.Select(visit => visit.Cluster)]);
        hasManyBridges = visits.Count(visit => visit.IsBridge) * ClustersPerBridge > count;
        return visits;
    }

    // Where none pays, this is the start itself: a way over that is the direct one, since the diagonal is zero.
    private static int BestBridge(int from, int to, int[] bridges, SetupMatrix direct)
    {
        var (best, least) = (from, direct[from, to]);
        foreach (var over in bridges)
        {
            var cost = direct[from, over] + direct[over, to];
            if (cost < least) (best, least) = (over, cost);
        }

        return best;
    }

    private int[] BridgesFrom(int from, SetupMatrix direct) =>
    [
        .. Enumerable.Range(0, count)
            .Where(over => over != from && clusters.Members[over].Length > 1)
            .OrderBy(over => direct[from, over])
            .Take(BridgesTried),
    ];

    private List<Visit> WithBridges(int[] order, Func<int, int, int> bridgeBetween)
    {
        var spareJobs = clusters.Members.ConvertAll(members => members.Length - 1);
        var visits = new List<Visit>();
        foreach (var (at, from) in order.Index())
        {
            visits.Add(new(from, IsBridge: false));
            var over = bridgeBetween(from, order[(at + 1) % count]);
            if (over == from || spareJobs[over] == 0) continue;
            spareJobs[over]--;
            visits.Add(new(over, IsBridge: true));
        }

        return visits;
    }
}
