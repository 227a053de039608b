using OptRec.Exact.BranchCut.Cuts;

namespace OptRec.Exact.BranchCut;

/// <summary>
/// Prices in fixed point, on top of the graph's base prices. Any such numbers give a true bound, if no cut's is negative.
/// </summary>
/// <param name="Points">The price of each point's degree equation.</param>
/// <param name="Cuts">The cuts and branch rows that have a price.</param>
internal sealed record Multipliers(long[] Points, List<(Cut Cut, long Price)> Cuts)
{
    public static Multipliers None(TourGraph graph) => new(new long[graph.Points], []);
}

/// <summary>
/// The Lagrangian dual bound, which holds exactly whatever the LP solver's errors. A tour costs the prices' total plus the reduced costs of
/// its edges, or more. So the negative reduced costs, each times its edge's capacity, and those of required edges, sum to a bound.
/// </summary>
internal sealed class ExactBound
{
    private readonly Int128 total;

    public ExactBound(TourGraph graph, EdgeSet edges, Multipliers prices, IReadOnlyList<Edge> required)
    {
        (Graph, Edges, Prices, Reduced) = (graph, edges, prices, new long[edges.Count]);
        PricePoints();
        foreach (var (cut, price) in prices.Cuts) PriceCut(cut, price);

        total = (Int128)graph.BaseBound * graph.Scale;
        foreach (var (point, price) in prices.Points.Index()) total += (Int128)graph.DegreeOf(point) * price;
        foreach (var (cut, price) in prices.Cuts) total -= (Int128)price * cut.Side;
        foreach (var edge in required)
        {
            // Paying for a required edge here is the same as giving its branch that price.
            var at = edges.IndexOf(edge);
            var paid = Math.Max(0, Reduced[at]);
            if (paid > 0) Required.Add((edge, paid));
            Reduced[at] -= paid;
            total += paid;
        }

        total += NegativeReducedCosts();
    }

    public TourGraph Graph { get; }

    public EdgeSet Edges { get; }

    public Multipliers Prices { get; }

    /// <summary>The required edges that were paid for.</summary>
    public List<(Edge Edge, long Price)> Required { get; } = [];

    /// <summary>Each edge's reduced cost, in fixed point.</summary>
    public long[] Reduced { get; }

    /// <summary>In whole units, rounded up.</summary>
    public long Value => (long)Int128.Clamp((total + Graph.Scale - 1) / Graph.Scale, 0, long.MaxValue / 2);

    /// <summary>The most that a tour's positive reduced costs can sum to if it costs at most <paramref name="setup"/>.</summary>
    public long Slack(long setup) => (long)Int128.Clamp(((Int128)setup * Graph.Scale) - total, -1, long.MaxValue / 4);

    /// <summary>Reduced-cost fixing: the edges that a tour can use if it costs less than <paramref name="upper"/>.</summary>
    public EdgeSet Survivors(long upper)
    {
        var slack = Math.Max(0, Slack(upper - 1));
        return Edges.Where(edge => Reduced[edge] <= slack);
    }

    private Int128 NegativeReducedCosts()
    {
        Int128 sum = 0;
        var (starts, reduced) = (Edges.Starts, Reduced);
        for (var u = 0; u < Graph.Nodes; u++)
        {
            for (var edge = starts[u]; edge < starts[u + 1]; edge++)
            {
                if (reduced[edge] < 0) sum += (Int128)reduced[edge] * Graph.Capacity(new Edge(u, Edges.Heads[edge]));
            }
        }

        return sum;
    }

    private void PricePoints()
    {
        var (graph, starts, heads, points) = (Graph, Edges.Starts, Edges.Heads, Prices.Points);
        for (var u = 0; u < graph.Nodes; u++)
        {
            for (var edge = starts[u]; edge < starts[u + 1]; edge++)
                Reduced[edge] = (graph.Cost(u, heads[edge]) * graph.Scale) - points[u] - points[heads[edge]];
        }
    }

    private void PriceCut(Cut cut, long price)
    {
        var (starts, heads, classOf, reduced) = (Edges.Starts, Edges.Heads, cut.ClassOf, Reduced);
        foreach (var u in cut.Points)
        {
            var weights = cut.WeightsAt(u);
            for (var edge = starts[u]; edge < starts[u + 1]; edge++) reduced[edge] += price * weights[classOf[heads[edge]]];
        }
    }
}
