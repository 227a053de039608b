using OptRec.LeastSetup.Products;
using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>An edge between two points, the lesser first.</summary>
internal readonly record struct Edge(int U, int V);

/// <summary>
/// The graph in which tours are sought. On symmetric input, each node is a point with two edges. Otherwise each node is two points with
/// one edge each: it is left at point i and entered at point n + i. So one method serves both kinds. A node is a job, or a product that
/// is visited once for each of its jobs.
/// </summary>
internal sealed class TourGraph
{
    // A price, and a cost times the scale, stay below this many bits, which leaves room to sum thousands of them.
    private const int PriceBits = 42, MostScaleBits = 24;

    private readonly SetupMatrix setup;

    private TourGraph(SetupMatrix setup, int[] visits, bool isDirected, long[] basePrices, long upper)
    {
        (this.setup, Nodes, Visits, IsDirected, BasePrices) = (setup, visits.Length, visits, isDirected, basePrices);
        TourLength = visits.Sum();
        BaseBound = basePrices.Select((price, point) => DegreeOf(point) * price).Sum();
        Cap = upper - BaseBound + 1;
        var largest = Math.Max(Cap, BasePrices.Max(Math.Abs));
        Scale = 1L << Math.Clamp(PriceBits - (int)long.Log2(largest + 1), 0, MostScaleBits);
    }

    public int Nodes { get; }

    /// <summary>How often a tour visits each node.</summary>
    public int[] Visits { get; }

    /// <summary>A tour's switches.</summary>
    public int TourLength { get; }

    /// <summary>Null where the nodes are jobs.</summary>
    public ProductProblem? Products { get; private init; }

    public bool IsDirected { get; }

    public int Points => IsDirected ? 2 * Nodes : Nodes;

    /// <summary>A tour's edges at a point, for each visit.</summary>
    public int Degree => IsDirected ? 1 : 2;

    public long[] BasePrices { get; }

    /// <summary>What every tour costs beyond the <see cref="Cost"/> of its edges.</summary>
    public long BaseBound { get; }

    /// <summary>An edge of this cost is in no better tour. Costlier ones are lowered to it, which can only weaken a bound.</summary>
    public long Cap { get; }

    /// <summary>Fixed-point steps in one unit.</summary>
    public long Scale { get; }

    /// <param name="instance">An instance of at least two nodes.</param>
    /// <param name="assignment">Its duals are taken off all costs, which keeps the LP's numbers small.</param>
    /// <param name="upper">The setup of some tour.</param>
    public static TourGraph OfJobs(Instance instance, Assignment assignment, long upper)
    {
        var isDirected = instance.Nodes < 3 || !instance.Matrix.IsSymmetric();
        long[] prices = isDirected
            ? [.. assignment.RowDual, .. assignment.ColumnDual]
            : [.. assignment.RowDual.Zip(assignment.ColumnDual, (leaving, entering) => (leaving + entering) >> 1)];
        return new(instance.Matrix, [.. Enumerable.Repeat(1, instance.Nodes)], isDirected, prices, upper);
    }

    /// <summary>The same over products, with the transport in place of the assignment.</summary>
    public static TourGraph OfProducts(ProductProblem problem, Transport transport, long upper) =>
        new(problem.Table, problem.Visits, isDirected: true, [.. transport.RowDual, .. transport.ColumnDual], upper) { Products = problem };

    public int NodeOf(int point) => point < Nodes ? point : point - Nodes;

    public int Entering(int node) => IsDirected ? Nodes + node : node;

    public int DegreeOf(int point) => Degree * Visits[NodeOf(point)];

    public int VisitsOf(int[] nodes) => Products is null ? nodes.Length : nodes.Sum(node => Visits[node]);

    public Edge EdgeOf(int from, int to) => IsDirected ? new(from, Nodes + to) : new(Math.Min(from, to), Math.Max(from, to));

    /// <summary>How often a tour can switch from one node to another. It must leave each node at least once.</summary>
    public int Capacity(int from, int to) => Math.Min(Visits[from], Visits[to]) - (from == to && Nodes > 1 ? 1 : 0);

    public int Capacity(Edge edge) => Capacity(edge.U, NodeOf(edge.V));

    /// <summary>Never negative.</summary>
    public long Cost(int u, int v) => Math.Min(setup[u, NodeOf(v)] - BasePrices[u] - BasePrices[v], Cap);

    /// <summary>The points of some nodes, in ascending order if the nodes are.</summary>
    public int[] PointsOf(int[] nodes) => IsDirected ? [.. nodes, .. nodes.Select(Entering)] : nodes;

    /// <summary>The edges that a tour of the jobs uses.</summary>
    public IEnumerable<Edge> EdgesOf(int[] tour)
    {
        var nodes = Products is null ? tour : Array.ConvertAll(tour, Products.ProductOf);
        return nodes.Select((from, at) => EdgeOf(from, nodes[(at + 1) % nodes.Length]));
    }

    /// <summary>The tour of the jobs that some edges form, each used a whole number of times, or null if they form none.</summary>
    public int[]? TourOf(Edge[] edges, double[] uses) => Products is null ? TourOfJobs(edges) : TourOfProducts(Products, edges, uses);

    private int[]? TourOfProducts(ProductProblem problem, Edge[] edges, double[] uses)
    {
        var flow = new Flow(Nodes);
        foreach (var (edge, times) in edges.Zip(uses)) flow[edge.U, NodeOf(edge.V)] = (int)Math.Round(times);
        var (leaving, entering) = flow.Degrees();
        return leaving.SequenceEqual(Visits) && entering.SequenceEqual(Visits) && flow.IsConnected ? problem.TourOf(flow) : null;
    }

    private int[]? TourOfJobs(Edge[] edges)
    {
        if (edges.Length != Nodes) return null;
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
