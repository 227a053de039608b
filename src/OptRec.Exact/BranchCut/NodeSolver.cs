using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.BranchCut.Lp;

namespace OptRec.Exact.BranchCut;

/// <summary>One thread's work on a node: solve, cut, price, and in the end close the node or split it.</summary>
internal sealed class NodeSolver(SearchTree tree, ILinearProgram program, RandomSource random, bool usesHalvedCuts) : IDisposable
{
    // The LP starts from so many edges at each node, and hands as many on. Pricing adds the few others that it needs.
    private const int CoreEdgesPerNode = 6;

    // Loading a smaller LP costs a few iterations, so it waits until the LP has this many times the core's edges.
    private const double ThinningFactor = 1.3;

    // A cut that has been slack for so many rounds leaves the LP. Pricing the root costs more than a round, so it waits for some.
    private const int IdleRounds = 3, RoundsBetweenPricing = 4;

    // A solution that lacks this share of a tour's edges leans on the way out.
    private const double WantingShare = 1e-4;

    // The column that ends an infeasibility must be costly enough to show it, yet keep the prices within their bits.
    private const double FirstWayOut = 10, WayOutGrowth = 10, DearestWayOut = 1e5, LastWayOut = 1e11;

    private readonly TourGraph graph = tree.Graph;
    private readonly NodeLp lp = new(tree.Graph, program, tree.Budget);
    private readonly Separator separator = new(tree.Graph, tree.Pool, random);
    private readonly Brancher brancher = new(tree.Graph, tree.Clusters);
    private TreeNode node = null!;
    private EdgeSet alive = null!;
    private List<Edge> required = [];
    private double wayOut;

    private bool IsOver => node.Bound >= tree.Upper || tree.MustStop;

    // Setups are whole, so a bound a little above the next lower one is enough.
    private double Cutoff => tree.Upper - 0.99;

    private static SolverException LpFailure => new("The LP solver failed. Try the solver mip.");

    /// <summary>Returns the node's two sides, or none if it is closed or the search must stop.</summary>
    public TreeNode[] Solve(TreeNode next)
    {
        Begin(next);
        var tailingOff = new TailingOff(atRoot: node.Depth == 0);
        for (var round = 1; !IsOver; round++)
        {
            var support = SolveWithoutSubtours();
            if (support is null) break;
            tailingOff.Record(lp.Value, Cutoff - lp.Value);
            var wantsCuts = usesHalvedCuts && !tailingOff.Reached && !support.IsWhole;
            var cuts = wantsCuts ? separator.Others(support, lp.Cuts) : [];
            var isPricingRound = cuts.Count == 0 || (node.Depth == 0 && round % RoundsBetweenPricing == 1);
            var bound = isPricingRound ? Certify() : null;
            if (IsOver) break;
            var missing = bound is null ? [] : Pricing.Missing(bound, lp);
            if (cuts.Count == 0 && missing.Count == 0 && support.Edges.All(IsAlive)) return Divide(bound!, support);
            lp.DropIdleCuts(IdleRounds);
            if (bound is not null) Thin(bound, support);
            if (missing.Count > 0) lp.AddEdges(missing);
            if (cuts.Count > 0) lp.AddCuts(cuts);
            if (node.Depth == 0) tree.Pause();
        }

        return [];
    }

    public void Dispose() => lp.Dispose();

    private void Begin(TreeNode next)
    {
        node = next;
        required = [.. node.Path().Where(above => above.IsMore).Select(above => above.EdgeIn(graph)).OfType<Edge>()];
        if (node.Start is not { } start)
        {
            BeginRoot();
            return;
        }

        var forbidden = !node.IsMore && node.EdgeIn(graph) is { } edge ? start.Basis.IndexOf(edge) : -1;
        alive = start.Basis.Where(at => start.Marks[at] && at != forbidden);
        Load(start.Lp);
        if (node.Row is { } row) lp.AddCuts([row]);
        node.Start = null;
    }

    private void Load(WarmStart start)
    {
        lp.Load(start, IsAlive);
        wayOut = 0;
        foreach (var edge in required) lp.Fix(edge, 1);
    }

    private bool IsAlive(Edge edge) => alive.IndexOf(edge) >= 0;

    private HashSet<Edge> Core(ExactBound bound, Support support)
    {
        var cheapest = Pricing.Cheapest(bound, CoreEdgesPerNode * graph.Degree / 2, long.MaxValue, lp.Has);
        return [.. cheapest.Concat(support.Edges).Where(IsAlive), .. required];
    }

    // An iteration costs as much as the LP has edges, so those that are dead or far from use are taken out again.
    private void Thin(ExactBound bound, Support support)
    {
        var core = Core(bound, support);
        if (lp.EdgeCount > ThinningFactor * core.Count || !support.Edges.All(IsAlive)) Load(lp.Save(core.Contains));
    }

    private void BeginRoot()
    {
        alive = EdgeSet.All(graph);
        var bound = Use(Multipliers.None(graph));
        var core = Pricing.Cheapest(bound, (CoreEdgesPerNode * graph.Degree / 2) + 1, long.MaxValue, _ => true);
        var tour = tree.BestTour();
        core.UnionWith(tour.Select((from, at) => graph.EdgeOf(from, tour[(at + 1) % tour.Length])));
        if (!IsOver) lp.Load(new WarmStart([.. core], [], []), _ => true);
    }

    /// <summary>
    /// The LP's solution once it violates no subtour cut; null if the node is closed on the way, or the search must stop.
    /// </summary>
    private Support? SolveWithoutSubtours()
    {
        var cutoff = Cutoff;
        while (!IsOver)
        {
            var status = lp.Solve(cutoff);
            if (tree.MustStop) break;
            if (status == LpStatus.Infeasible)
            {
                OpenWayOut();
                continue;
            }

            if (status != LpStatus.Optimal || lp.Value >= cutoff)
            {
                // Unless edges are missing, the LP stopped too soon for an exact bound, and now goes to its end.
                if (!CloseOrAddEdges()) cutoff = cutoff < double.MaxValue ? double.MaxValue : throw LpFailure;
                continue;
            }

            var support = lp.Support();
            if (wayOut > 0 && support.Values.Sum() < (1 - WantingShare) * graph.Nodes)
            {
                if (!CloseOrAddEdges()) OpenWayOut();
                continue;
            }

            var subtours = separator.Subtours(support);
            if (subtours.Count == 0)
            {
                if (support.IsWhole && graph.TourOf(support.Edges) is { } tour) tree.Offer(tour);
                return support;
            }

            lp.AddCuts(subtours);
        }

        return null;
    }

    /// <summary>False if the LP's duals neither close the node nor show an edge that is missing.</summary>
    private bool CloseOrAddEdges()
    {
        var bound = Certify();
        if (IsOver) return true;
        var missing = Pricing.Missing(bound, lp);
        if (missing.Count > 0) lp.AddEdges(missing);
        return missing.Count > 0;
    }

    private void OpenWayOut()
    {
        wayOut = wayOut == 0 ? FirstWayOut : wayOut * WayOutGrowth;
        if (wayOut > LastWayOut) throw LpFailure;
        lp.AddWayOut(required, Math.Min(wayOut, DearestWayOut));
    }

    private ExactBound Certify()
    {
        var prices = lp.Prices();
        tree.Pool.Keep(prices.Cuts.Select(entry => entry.Cut).Where(cut => cut is not BranchRow));
        return Use(prices);
    }

    /// <summary>Raises the node's bound and drops the edges that no better tour can use.</summary>
    private ExactBound Use(Multipliers prices)
    {
        var bound = new ExactBound(graph, alive, prices, required);
        var survivors = bound.Value >= tree.Upper ? alive : bound.Survivors(tree.Upper);
        if (bound.Value > node.Bound || survivors.Count < alive.Count) tree.Record(node, bound);
        alive = survivors;
        return bound;
    }

    private TreeNode[] Divide(ExactBound bound, Support support)
    {
        // With every edge of a tour required, its own cost is the bound, and no price is needed.
        if (required.Count == graph.Nodes) Use(Multipliers.None(graph));
        if (IsOver) return [];
        var start = lp.Save(Core(bound, support).Contains);
        var branching = brancher.Choose(lp, support, separator.Sets, Cutoff, required);
        return node.Divide(graph, branching, tree.Bequeath(alive, start));
    }
}
