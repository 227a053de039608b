using OptRec.Exact.BranchCut;
using OptRec.Exact.BranchCut.Lp;
using OptRec.Exact.Native;
using OptRec.Tours;

namespace OptRec.Exact.Search;

/// <summary>Gives <c>mip</c> the LP bound of <c>branch-cut</c>, node by node. What a node leaves open is for the integer model.</summary>
internal sealed class LpBounder : IDisposable
{
    private readonly SearchTree tree;
    private readonly Budget budget;
    private NodeSolver? solver;
    private TreeNode? current;

    /// <param name="instance">The instance.</param>
    /// <param name="relaxation">Its assignment.</param>
    /// <param name="best">The incumbent.</param>
    /// <param name="budget">The budget.</param>
    /// <param name="keepsTies">Whether the arcs of tours that only equal the incumbent stay too.</param>
    public LpBounder(Instance instance, Relaxation relaxation, Incumbent best, Budget budget, bool keepsTies)
    {
        this.budget = budget;
        var graph = TourGraph.OfJobs(instance, relaxation.Assignment, best.Setup);
        tree = new(instance, graph, best, budget, keepsProof: false)
        {
            Clusters = relaxation.Clusters,
            KeepsTies = keepsTies,
            StartsSparse = true,
        };
    }

    public TreeNode Root => tree.Root;

    public TourGraph Graph => tree.Graph;

    /// <summary>The bound of the assignment's duals alone.</summary>
    public ExactBound WithoutLp() => new(Graph, tree.FirstEdges(), Multipliers.None(Graph), []);

    /// <summary>Raises a node's bound. Null if that closes the node, or if the budget ends first.</summary>
    public SolvedLp? Bound(TreeNode node, bool withZeroHalfCuts, long known) => NativeCall.Run(
        budget,
        _ =>
        {
            solver ??= new NodeSolver(tree, ILinearProgram.Create(LpSolver.Auto, budget), new RandomSource(0));
            if (node != current) solver.Begin(current = node);
            return solver.CutAndPrice(withZeroHalfCuts);
        },
        () => budget.Report("LP bound", tree.Upper, known));

    /// <summary>Divides the last node by the switches between two clusters. Empty if its LP has a whole number between any two.</summary>
    public TreeNode[] SplitByClusters(SolvedLp lp) => solver!.BranchOnClusters(lp);

    // Past the budget, a solve may have been left running on the LP.
    public void Dispose()
    {
        if (!budget.Expired) solver?.Dispose();
    }
}
