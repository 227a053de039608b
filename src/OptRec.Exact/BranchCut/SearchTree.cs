using OptRec.Exact.BranchCut.Cuts;
using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>What the threads of one search share: the incumbent, the open nodes and the cuts.</summary>
internal sealed class SearchTree
{
    // Past this, the newest nodes go first, which keeps their number from growing.
    private const long MostOpenBytes = 500L << 20;

    // Past this, a certificate would be too large to check, so the search stops at the bound reached.
    private const long MostProofBytes = 100L << 20;

    private readonly object gate = new();
    private readonly Instance instance;
    private readonly Incumbent best;
    private readonly PriorityQueue<TreeNode, double> open = new();
    private readonly Stack<TreeNode> urgent = new();
    private readonly List<TreeNode> busy = [];
    private readonly bool keepsProof;
    private EdgeSet? rootEdges;
    private long openBytes, proofBytes;
    private volatile string? stopped;

    public SearchTree(Instance instance, TourGraph graph, Incumbent best, Budget budget, bool keepsProof)
    {
        (this.instance, Graph, this.best, Budget, this.keepsProof) = (instance, graph, best, budget, keepsProof);
        Root = new TreeNode(0);
        open.Enqueue(Root, 0);
    }

    public TourGraph Graph { get; }

    public Budget Budget { get; }

    /// <summary>The groups of jobs between which it may branch.</summary>
    public Clusters? Clusters { get; init; }

    /// <summary>Limits the search to the tours that meet it, where another proof has covered the others.</summary>
    public LocalRow? RootRow { get; init; }

    public CutPool Pool { get; } = new();

    public TreeNode Root { get; }

    /// <summary>Called now and then on the first thread, to let a heuristic have its share of the time.</summary>
    public Action Pause { get; set; } = () => { };

    public long Nodes { get; private set; }

    /// <summary>Whether tours that only equal the incumbent are sought too.</summary>
    public bool KeepsTies { get; init; }

    /// <summary>Whether the root leaves out the edges that the assignment's duals rule out. A certificate begins with all.</summary>
    public bool StartsSparse { get; init; }

    /// <summary>Only tours that cost less are of interest.</summary>
    public long Upper => best.Setup + (KeepsTies ? 1 : 0);

    /// <summary>Why the search ended with time to spare.</summary>
    public string? Stopped => stopped;

    public bool MustStop => stopped is not null || best.MeetsTarget || Budget.Expired;

    private IEnumerable<TreeNode> Unfinished => open.UnorderedItems.Select(entry => entry.Element).Concat(urgent).Concat(busy);

    /// <summary>A bound on all tours, and the number of nodes that are still to be closed.</summary>
    public (long Bound, int Open) Standing()
    {
        lock (gate) return (Unfinished.Select(node => node.Bound).Append(Upper).Min(), Unfinished.Count(node => node.Bound < Upper));
    }

    public EdgeSet FirstEdges() => StartsSparse ? EdgeSet.Below(Graph, Upper - Graph.BaseBound) : EdgeSet.All(Graph);

    public int[] BestTour()
    {
        lock (gate) return best.Order.ToArray();
    }

    public void Offer(ReadOnlySpan<int> tour)
    {
        var setup = instance.Evaluate(instance.FromTour(tour));
        lock (gate) best.Offer(tour, setup);
    }

    public void Record(TreeNode node, ExactBound bound)
    {
        node.Bound = Math.Max(node.Bound, bound.Value);
        if (!keepsProof) return;
        node.Steps.Add(new ProofStep(bound.Prices, bound.Required));
        var bytes = Interlocked.Add(ref proofBytes, (8L * Graph.Points) + (16L * bound.Prices.Cuts.Count));
        if (bytes > MostProofBytes) GiveUp("the certificate has reached its largest size");
    }

    /// <summary>The first call is the root's, whose surviving edges all other nodes choose from.</summary>
    public NodeStart StartForChildren(EdgeSet alive, WarmStart lp)
    {
        rootEdges ??= alive;
        return new(rootEdges, rootEdges.Marks(alive), lp);
    }

    /// <summary>The next node to solve, after waiting for other threads to make one. Null when the search is over.</summary>
    public TreeNode? Take()
    {
        lock (gate)
        {
            while (!MustStop)
            {
                var node = urgent.Count > 0 ? urgent.Pop() : open.Count > 0 ? open.Dequeue() : null;
                if (node is null && busy.Count == 0) return null;
                if (node is null) Monitor.Wait(gate, 20);
                openBytes -= node?.Start?.Bytes ?? 0;
                if (node is null || node.Bound >= Upper) continue;
                busy.Add(node);
                Nodes++;
                return node;
            }

            return null;
        }
    }

    /// <summary>A node that is neither closed nor split stays unfinished, and its bound counts.</summary>
    public void Finish(TreeNode node, TreeNode[] children)
    {
        lock (gate)
        {
            if (children.Length > 0 || node.Bound >= Upper) busy.Remove(node);
            if (keepsProof) node.Children = children;
            foreach (var child in children)
            {
                openBytes += child.Start!.Bytes;
                if (openBytes > MostOpenBytes) urgent.Push(child);
                else open.Enqueue(child, child.Estimate);
            }

            Monitor.PulseAll(gate);
        }
    }

    public void GiveUp(string reason) => stopped = reason;
}
