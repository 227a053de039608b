namespace OptRec.Certificates;

/// <summary>The points and edges that a certificate speaks of, and the arithmetic of one bound. All of it is exact, or throws.</summary>
internal sealed class CheckedGraph
{
    private readonly Instance instance;
    private readonly bool directed;
    private readonly int[] visits;

    // Between products, the least setup of any two of their jobs. Null where each job is its own node.
    private readonly long[,]? least;

    public CheckedGraph(Instance instance, int[] nodeOfJob, bool directed)
    {
        (this.instance, this.directed) = (instance, directed);
        Nodes = nodeOfJob.Max() + (instance.IsClosed ? 1 : 2);
        visits = new int[Nodes];
        foreach (var node in nodeOfJob) visits[node]++;
        if (!instance.IsClosed) visits[^1] = 1;
        if (!nodeOfJob.SequenceEqual(Enumerable.Range(0, instance.Jobs))) least = LeastSetups(nodeOfJob);
        Claims.Require(directed || least is null, "it takes edges without direction between products");
        var isSymmetric = Enumerable.Range(0, directed ? 0 : Nodes).All(i => Enumerable.Range(0, i).All(j => Setup(i, j) == Setup(j, i)));
        Claims.Require(directed || (Nodes >= 3 && isSymmetric), "it takes edges without direction, but the setups are not symmetric");
    }

    /// <summary>The jobs or the products, and for a path one more, whose setups are 0.</summary>
    public int Nodes { get; }

    public int Points => directed ? 2 * Nodes : Nodes;

    public int Visits(int node) => visits[node];

    public int Degree(int point) => directed ? visits[point % Nodes] : 2;

    public int Entering(int node) => directed ? Nodes + node : node;

    /// <summary>For each point, the greater points that it has an edge to.</summary>
    public int[][] AllEdges() =>
    [
        .. Enumerable.Range(0, Points).Select(u => u >= Nodes ? [] :
            Enumerable.Range(0, Nodes).Where(node => directed ? Capacity(u, node) > 0 : node > u).Select(Entering).ToArray()),
    ];

    /// <summary>
    /// The edges that a tour of less than the claim may still use, or null if the prices show that there is no such tour.
    /// </summary>
    public int[][]? Apply(int[][] edges, long scale, long[] pointPrices, List<(CheckedRow Row, long Price)> rows, long claim)
    {
        var reduced = ReducedCosts(edges, scale, pointPrices, rows);
        Int128 total = 0;
        foreach (var (point, price) in pointPrices.Index()) total += (Int128)Degree(point) * price;
        foreach (var (row, price) in rows) total = checked(total - ((Int128)price * row.Side));
        for (var u = 0; u < Nodes; u++)
        {
            for (var i = 0; i < edges[u].Length; i++)
            {
                if (reduced[u][i] < 0) total += (Int128)reduced[u][i] * Capacity(u, edges[u][i] % Nodes);
            }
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

    private int Capacity(int from, int to) => Math.Min(visits[from], visits[to]) - (from == to && Nodes > 1 ? 1 : 0);

    private long Setup(int from, int to)
    {
        if (!instance.IsClosed && (from == Nodes - 1 || to == Nodes - 1)) return 0;
        return least is null ? instance.Setup(from, to) : least[from, to];
    }

    // Nothing rests on the jobs of a product being alike: no sequence pays less than these.
    private long[,] LeastSetups(int[] productOfJob)
    {
        var (table, row) = (new long[Nodes, Nodes], new long[instance.Jobs]);
        for (var cell = 0; cell < table.Length; cell++) table[cell / Nodes, cell % Nodes] = long.MaxValue;
        for (var from = 0; from < row.Length; from++)
        {
            instance.Setups.CopyRow(from, row);
            for (var to = 0; to < row.Length; to++)
            {
                ref var known = ref table[productOfJob[from], productOfJob[to]];
                if (row[to] < known && from != to) known = row[to];
            }
        }

        return table;
    }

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
