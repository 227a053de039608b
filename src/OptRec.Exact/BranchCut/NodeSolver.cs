using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.BranchCut.Lp;

namespace OptRec.Exact.BranchCut;

/// <summary>A node's LP when no cut or edge is left to add: its exact bound, its solution and its cuts.</summary>
internal sealed record SolvedLp(ExactBound Bound, Support Support, List<Cut> Cuts);

/// <summary>One thread's work on a node: cutting planes and pricing, and then branching unless the node is closed.</summary>
internal sealed class NodeSolver(SearchTree tree, ILinearProgram program, RandomSource random) : IDisposable
{
    // The LP starts from so many edges at each node, and hands as many on. Pricing adds the few others that it needs.
    private const int CoreEdgesPerNode = 8;

    // Loading a smaller LP costs a few iterations, so it waits until the LP has this many times the core's edges.
    private const double ThinningFactor = 1.3;

    // A cut that has been slack for so many rounds leaves the LP.
    private const int IdleRounds = 3;

    // Cuts gain little on an LP that lacks edges, so each round prices. Only with many edges left at each node does it wait for some.
    private const int ManyEdgesPerNode = 100, RoundsBetweenPricing = 4;

    // Subtour cuts on wider borders are only slightly violated. They go in with the zero-half cuts, which saves solving the LP again.
    private const double SlightBorder = 1;

    // A solution that lacks this much of an edge for each node leans on the artificial column.
    private const double WantingShare = 1e-4;

    // A root that still gains after this many rounds, as on a grid, gets the deep search for cuts.
    private const int UsualRootRounds = 60;

    // In multiples of the gap: the artificial column must cost enough to show an infeasibility, yet keep the prices within their bits.
    private const double FirstPenalty = 10, PenaltyGrowth = 10, LargestPenalty = 1e5, LastPenalty = 1e11;

    private readonly TourGraph graph = tree.Graph;
    private readonly NodeLp lp = new(tree.Graph, program, tree.Budget);
    private readonly Separator separator = new(tree.Graph, tree.Pool, random);
    private readonly StrongBranching branching = new(tree.Graph, tree.Clusters);
    private TreeNode node = null!;
    private EdgeSet alive = null!;
    private List<Edge> required = [];
    private double penalty;

    private bool IsOver => node.Bound >= tree.Upper || tree.MustStop;

    // Setups are whole, so a bound a little above the next lower one is enough.
    private double Cutoff => tree.Upper - 0.99;

    private static SolverException LpFailure => new("The LP solver failed. Try branch-cut with --lp glop, or cpsat.");

    /// <summary>Returns the node's two sides, or none if it is closed or the search must stop.</summary>
    public TreeNode[] Solve(TreeNode next, bool withZeroHalfCuts)
    {
        Begin(next);
        var solved = CutAndPrice(withZeroHalfCuts);
        return solved is null ? [] : Branch(solved);
    }

    /// <summary>Loads a node's LP, from its parent's basis.</summary>
    public void Begin(TreeNode next)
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

    /// <summary>Adds cuts and edges while they pay. Null if that closes the node, or if the search must stop.</summary>
    public SolvedLp? CutAndPrice(bool withZeroHalfCuts)
    {
        var tailingOff = new TailingOff(atRoot: node.Depth == 0);
        for (var round = 1; !IsOver; round++)
        {
            var wantsZeroHalf = withZeroHalfCuts && !tailingOff.Reached;
            var (support, cuts) = SolveWithoutSubtours(toleratesSlight: wantsZeroHalf);
            if (support is null) break;
            if (wantsZeroHalf) cuts.AddRange(Separate(support, tailingOff, round));
            var (bound, missing) = IsPricingRound(round, cuts) ? Price() : (null, []);
            if (IsOver) break;
            var isFinal = cuts.Count == 0 && missing.Count == 0 && support.Edges.All(IsAlive);
            if (isFinal) return new(bound!, support, [.. lp.Cuts]);
            Shrink(bound, support);
            Extend(missing, cuts);
            if (node.Depth == 0) tree.Pause();
        }

        return null;
    }

    /// <summary>Splits the node on the switches between two clusters. Empty if the LP has a whole number between any two.</summary>
    public TreeNode[] BranchOnClusters(SolvedLp solved)
    {
        var start = StartForChildren(solved);
        return branching.ChooseOnClusters(lp, solved.Support, Cutoff) is { } split ? node.Divide(graph, split, start) : [];
    }

    public void Dispose() => lp.Dispose();

    private List<Cut> Separate(Support support, TailingOff tailingOff, int round)
    {
        tailingOff.Record(lp.Value, Cutoff - lp.Value);
        if (tailingOff.Reached || support.IsWhole) return [];
        return separator.Others(support, lp.Cuts, deep: node.Depth == 0 && round > UsualRootRounds);
    }

    private bool IsPricingRound(int round, List<Cut> cuts) =>
        cuts.Count == 0 || alive.Count < ManyEdgesPerNode * graph.Nodes || round % RoundsBetweenPricing == 1;

    /// <summary>The exact bound of the LP's duals, and the edges outside the LP that would lower it.</summary>
    private (ExactBound? Bound, List<Edge> Missing) Price()
    {
        var bound = Certify();
        return (bound, IsOver ? [] : Pricing.Missing(bound, lp));
    }

    // An iteration costs as much as the LP has rows and edges, so those that are dead or far from use are taken out again.
    private void Shrink(ExactBound? bound, Support support)
    {
        lp.DropIdleCuts(IdleRounds);
        if (bound is null) return;
        var core = Core(bound, support);
        if (lp.EdgeCount > ThinningFactor * core.Count || !support.Edges.All(IsAlive)) Load(lp.Save(core.Contains));
    }

    private void Extend(List<Edge> edges, List<Cut> cuts)
    {
        if (edges.Count > 0) lp.AddEdges(edges);
        if (cuts.Count > 0) lp.AddCuts(cuts);
    }

    private void Load(WarmStart start)
    {
        lp.Load(start, IsAlive);
        penalty = 0;
        foreach (var edge in required) lp.Fix(edge, 1);
    }

    private bool IsAlive(Edge edge) => alive.IndexOf(edge) >= 0;

    private HashSet<Edge> Core(ExactBound bound, Support support)
    {
        var cheapest = Pricing.Cheapest(bound, CoreEdgesPerNode * graph.Degree / 2, long.MaxValue, lp.Has);
        return [.. cheapest.Concat(support.Edges).Where(IsAlive), .. required];
    }

    private void BeginRoot()
    {
        alive = tree.FirstEdges();
        var bound = Use(Multipliers.None(graph));
        var core = Pricing.Cheapest(bound, (CoreEdgesPerNode * graph.Degree / 2) + 1, long.MaxValue, _ => true);
        core.UnionWith(graph.EdgesOf(tree.BestTour()));
        if (IsOver) return;
        lp.Load(new WarmStart([.. core], [], []), _ => true);
        if (tree.RootRow is { } row) lp.AddCuts([row]);
    }

    /// <summary>
    /// The LP's solution once it violates no subtour cuts but those returned; null if the node is closed on the way, or the search must
    /// stop.
    /// </summary>
    private (Support? Support, List<Cut> Violated) SolveWithoutSubtours(bool toleratesSlight)
    {
        var cutoff = Cutoff;
        while (!IsOver)
        {
            var status = lp.Solve(cutoff);
            if (tree.MustStop) break;
            if (status == LpStatus.Infeasible)
            {
                AddArtificialColumn();
                continue;
            }

            if (status != LpStatus.Optimal || lp.Value >= cutoff)
            {
                // Unless edges are missing, the LP stopped too soon for an exact bound, and now goes to its end.
                if (!CloseOrAddEdges()) cutoff = cutoff < double.MaxValue ? double.MaxValue : throw LpFailure;
                continue;
            }

            var support = lp.Support();
            if (penalty > 0 && support.Values.Sum() < graph.TourLength - (WantingShare * graph.Nodes))
            {
                if (!CloseOrAddEdges()) AddArtificialColumn();
                continue;
            }

            var subtours = separator.Subtours(support);
            if (subtours.Count == 0 && support.IsWhole && graph.TourOf(support.Edges, support.Values) is { } tour) tree.Offer(tour);
            var areSlight = toleratesSlight && separator.Sets.TrueForAll(set => set.Border > SlightBorder);
            if (subtours.Count == 0 || areSlight) return (support, subtours);
            lp.AddCuts(subtours);
        }

        return (null, []);
    }

    /// <summary>False if the LP's duals neither close the node nor show an edge that is missing.</summary>
    private bool CloseOrAddEdges()
    {
        var missing = Price().Missing;
        Extend(missing, []);
        return IsOver || missing.Count > 0;
    }

    private void AddArtificialColumn()
    {
        penalty = penalty == 0 ? FirstPenalty : penalty * PenaltyGrowth;
        if (penalty > LastPenalty) throw LpFailure;
        lp.AddArtificialColumn(required, Math.Min(penalty, LargestPenalty));
    }

    private ExactBound Certify()
    {
        var prices = lp.Prices();
        tree.Pool.Keep(prices.Cuts.Select(entry => entry.Cut).Where(cut => cut is not LocalRow));
        return Use(prices);
    }

    /// <summary>Raises the node's bound and, by reduced-cost fixing, drops the edges that no better tour can use.</summary>
    private ExactBound Use(Multipliers prices)
    {
        var bound = new ExactBound(graph, alive, prices, required);
        var survivors = bound.Value >= tree.Upper ? alive : bound.Survivors(tree.Upper);
        if (bound.Value > node.Bound || survivors.Count < alive.Count) tree.Record(node, bound);
        alive = survivors;
        return bound;
    }

    private TreeNode[] Branch(SolvedLp solved)
    {
        // With every edge of a tour required, its own cost is the bound, and no price is needed.
        if (required.Count == graph.Nodes) Use(Multipliers.None(graph));
        if (IsOver) return [];
        var start = StartForChildren(solved);
        var chosen = branching.Choose(lp, solved.Support, separator.Sets, Cutoff, required);
        if (chosen is not null) return node.Divide(graph, chosen, start);
        tree.GiveUp("the setups span too many digits for the LP solver to certify the last units");
        return [];
    }

    private NodeStart StartForChildren(SolvedLp solved) =>
        tree.StartForChildren(alive, lp.Save(Core(solved.Bound, solved.Support).Contains));
}
