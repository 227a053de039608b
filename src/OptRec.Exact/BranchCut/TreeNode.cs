using System.Collections;
using OptRec.Exact.BranchCut.Cuts;

namespace OptRec.Exact.BranchCut;

/// <summary>An LP to start from: its edges, its rows, and the basis over those and the degree equations.</summary>
internal sealed record WarmStart(Edge[] Edges, LpRow[] Rows, byte[] Basis);

/// <summary>What an open node needs: which of the root's surviving edges are left, and its parent's LP. Two children share one.</summary>
internal sealed record NodeStart(EdgeSet Basis, BitArray Marks, WarmStart Lp)
{
    public long Bytes => (Marks.Length / 8) + (Lp.Edges.Length * 8L) + (Lp.Rows.Length * 8L) + Lp.Basis.Length;
}

/// <summary>One use of an exact bound, as the certificate repeats it.</summary>
internal sealed record ProofStep(Multipliers Prices, List<(Edge Edge, long Price)> Required);

/// <summary>A node of the search tree: the tours on its side of each split above it.</summary>
internal sealed class TreeNode
{
    public TreeNode(long bound) => Bound = bound;

    private TreeNode(TreeNode parent, bool isMore, BranchRow? row, double estimate)
    {
        (Parent, IsMore, Row, Estimate) = (parent, isMore, row, estimate);
        (Bound, Depth) = (parent.Bound, parent.Depth + 1);
    }

    public TreeNode? Parent { get; }

    /// <summary>Whether it is the side of its parent's split with more switches.</summary>
    public bool IsMore { get; }

    /// <summary>Its side of the split as a row; null for the root, and for a split on one edge, which needs none.</summary>
    public BranchRow? Row { get; }

    public int Depth { get; }

    /// <summary>What its LP is expected to come to, in units. It only orders the search.</summary>
    public double Estimate { get; }

    /// <summary>No tour here that beats the incumbent costs less.</summary>
    public long Bound { get; set; }

    public NodeStart? Start { get; set; }

    public Split? Split { get; private set; }

    /// <summary>The two sides of the split, and the steps, are kept only for a certificate.</summary>
    public TreeNode[] Children { get; set; } = [];

    public List<ProofStep> Steps { get; } = [];

    /// <summary>This node and those above it, without the root.</summary>
    public IEnumerable<TreeNode> Path()
    {
        for (var node = this; node.Parent is not null; node = node.Parent) yield return node;
    }

    /// <summary>The edge that its side of the split requires or forbids, if the split is on one.</summary>
    public Edge? EdgeIn(TourGraph graph) => Parent?.Split is { IsEdge: true } split ? graph.EdgeOf(split.From[0], split.To[0]) : null;

    public TreeNode[] Divide(TourGraph graph, Branching branching, NodeStart start)
    {
        var split = Split = branching.Split;
        TreeNode Side(bool isMore, double estimate) =>
            new(this, isMore, split.IsEdge ? null : new BranchRow(graph, split, isMore), estimate) { Start = start };
        return [Side(false, branching.Fewer), Side(true, branching.More)];
    }
}

/// <summary>A split, with the LP values in units that its two sides are expected to have.</summary>
internal sealed record Branching(Split Split, double Fewer, double More);
