using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>An edge between two points, the lesser first.</summary>
internal readonly record struct Edge(int U, int V);

/// <summary>
/// The graph in which tours are sought. On symmetric input, each node is a point with two edges. Otherwise each node is two points with
/// one edge each: it is left at point i and entered at point n + i. So one method serves both kinds.
/// </summary>
internal sealed class TourGraph
{
    // A price, and a cost times the scale, stay below this many bits, which leaves room to sum thousands of them.
    private const int PriceBits = 42, MostScaleBits = 24;

    private readonly SetupMatrix setup;

    /// <param name="instance">An instance of at least two nodes.</param>
    /// <param name="assignment">Its duals are taken off all costs, which keeps the LP's numbers small.</param>
    /// <param name="upper">The setup of some tour.</param>
    public TourGraph(Instance instance, Assignment assignment, long upper)
    {
        (setup, Nodes) = (instance.Matrix, instance.Nodes);
        IsDirected = Nodes < 3 || !setup.IsSymmetric();
        BasePrices = IsDirected
            ? [.. assignment.RowDual, .. assignment.ColumnDual]
            : [.. assignment.RowDual.Zip(assignment.ColumnDual, (leaving, entering) => (leaving + entering) >> 1)];
        BaseBound = Degree * BasePrices.Sum();
        Cap = upper - BaseBound + 1;
        var largest = Math.Max(Cap, BasePrices.Max(Math.Abs));
        Scale = 1L << Math.Clamp(PriceBits - (int)long.Log2(largest + 1), 0, MostScaleBits);
    }

    public int Nodes { get; }

    public bool IsDirected { get; }

    public int Points => IsDirected ? 2 * Nodes : Nodes;

    /// <summary>A tour's edges at each point.</summary>
    public int Degree => IsDirected ? 1 : 2;

    public long[] BasePrices { get; }

    /// <summary>What every tour costs beyond the <see cref="Cost"/> of its edges.</summary>
    public long BaseBound { get; }

    /// <summary>An edge of this cost is in no better tour. Costlier ones are lowered to it, which can only weaken a bound.</summary>
    public long Cap { get; }

    /// <summary>Fixed-point steps in one unit.</summary>
    public long Scale { get; }

    public int NodeOf(int point) => point < Nodes ? point : point - Nodes;

    public int Entering(int node) => IsDirected ? Nodes + node : node;

    public Edge EdgeOf(int from, int to) => IsDirected ? new(from, Nodes + to) : new(Math.Min(from, to), Math.Max(from, to));

    /// <summary>Never negative.</summary>
    public long Cost(int u, int v) => Math.Min(setup[u, NodeOf(v)] - BasePrices[u] - BasePrices[v], Cap);

    /// <summary>The points of some nodes, in ascending order if the nodes are.</summary>
    public int[] PointsOf(int[] nodes) => IsDirected ? [.. nodes, .. nodes.Select(Entering)] : nodes;

    /// <summary>The tour that some edges form, or null if they form none.</summary>
    public int[]? TourOf(IReadOnlyCollection<Edge> edges)
    {
        if (edges.Count != Nodes) return null;
        var arcs = edges.Select(edge => (From: edge.U, To: NodeOf(edge.V)));
        if (!IsDirected) arcs = arcs.Concat(edges.Select(edge => (From: edge.V, To: edge.U)));
        var next = arcs.ToLookup(arc => arc.From, arc => arc.To);
        var (tour, seen) = (new List<int>(), new bool[Nodes]);
        for (var node = 0; node >= 0; node = next[node].FirstOrDefault(other => !seen[other], -1))
        {
            seen[node] = true;
            tour.Add(node);
        }

        return tour.Count == Nodes ? [.. tour] : null;
    }
}
