namespace OptRec.Certificates;

/// <summary>The points and edges that a certificate speaks of, and the arithmetic of one bound. All of it is exact, or throws.</summary>
internal sealed class CheckedGraph
{
    private readonly Instance instance;
    private readonly bool directed;

    public CheckedGraph(Instance instance, bool directed)
    {
        (this.instance, this.directed) = (instance, directed);
        Nodes = instance.IsClosed ? instance.Jobs : instance.Jobs + 1;
        var isSymmetric = Enumerable.Range(0, directed ? 0 : Nodes).All(i => Enumerable.Range(0, i).All(j => Setup(i, j) == Setup(j, i)));
        Claims.Require(directed || (Nodes >= 3 && isSymmetric), "it takes edges without direction, but the setups are not symmetric");
    }

    /// <summary>The jobs, and for a path one more, whose setups are 0.</summary>
    public int Nodes { get; }

    public int Points => directed ? 2 * Nodes : Nodes;

    public int Degree => directed ? 1 : 2;

    public int Entering(int node) => directed ? Nodes + node : node;

    /// <summary>For each point, the greater points that it has an edge to.</summary>
    public int[][] AllEdges() =>
    [
        .. Enumerable.Range(0, Points).Select(u => u >= Nodes ? [] :
            Enumerable.Range(0, Nodes).Where(node => directed ? node != u : node > u).Select(Entering).ToArray()),
    ];

    /// <summary>
    /// The edges that a tour of less than the claim may still use, or null if the prices show that there is no such tour.
    /// </summary>
    public int[][]? Apply(int[][] edges, long scale, long[] pointPrices, List<(CheckedRow Row, long Price)> rows, long claim)
    {
        var reduced = ReducedCosts(edges, scale, pointPrices, rows);
        Int128 total = 0;
        foreach (var price in pointPrices) total += (Int128)Degree * price;
        foreach (var (row, price) in rows) total = checked(total - ((Int128)price * row.Side));
        foreach (var costs in reduced)
        {
            foreach (var cost in costs) total += cost < 0 ? cost : 0;
        }

        var room = checked(((Int128)(claim - 1) * scale) - total);
        if (room < 0) return null;
        var most = (long)Int128.Min(room, long.MaxValue);
        return [.. edges.Select((heads, u) => Kept(heads, reduced[u], most))];
    }

    private static int[] Kept(int[] heads, long[] costs, long most)
    {
        var kept = new List<int>();
        for (var i = 0; i < heads.Length; i++)
        {
            if (costs[i] <= most) kept.Add(heads[i]);
        }

        return kept.Count == heads.Length ? heads : [.. kept];
    }

    private long Setup(int from, int to) => from == instance.Jobs || to == instance.Jobs ? 0 : instance.Setup(from, to);

    // A cost too large to hold is lowered, which can only weaken the bound.
    private long[][] ReducedCosts(int[][] edges, long scale, long[] prices, List<(CheckedRow Row, long Price)> rows)
    {
        var largest = (1L << 61) / scale;
        var reduced = Array.ConvertAll(edges, heads => new long[heads.Length]);
        for (var u = 0; u < Nodes; u++)
        {
            for (var i = 0; i < edges[u].Length; i++)
                reduced[u][i] = checked((Math.Min(Setup(u, edges[u][i] % Nodes), largest) * scale) - prices[u] - prices[edges[u][i]]);
        }

        foreach (var (row, price) in rows)
        {
            var kindOf = row.KindOf;
            foreach (var u in row.Touched)
            {
                var weights = row.WeightsAt(u);
                var (heads, costs) = (edges[u], reduced[u]);
                for (var i = 0; i < heads.Length; i++) costs[i] = checked(costs[i] + (price * weights[kindOf[heads[i]]]));
            }
        }

        return reduced;
    }
}
