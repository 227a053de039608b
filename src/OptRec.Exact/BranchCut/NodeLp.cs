using System.Runtime.InteropServices;
using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.BranchCut.Lp;

namespace OptRec.Exact.BranchCut;

/// <summary>
/// The LP of one node, on a few of its edges and cuts. It speaks in edges, cuts and units, and nothing it says is trusted.
/// </summary>
internal sealed class NodeLp(TourGraph graph, ILinearProgram lp, Budget budget) : IDisposable
{
    // An LP solver's tolerances are absolute, so costs are scaled down to this for it.
    private const double LargestCost = 1e6;

    // The budget is looked at after so many iterations.
    private const int IterationsAtOnce = 3000, MostRestarts = 100;

    // A price stays below this, so that no sum of a few thousand rows can overflow.
    private const long MostPrice = 1L << 46;

    private readonly double unit = Math.Max(1, graph.Cap / LargestCost);
    private readonly List<Edge> edges = [];
    private readonly List<int> columns = [];
    private readonly Dictionary<Edge, int> columnOf = [];
    private readonly List<LpRow> rows = [];
    private readonly List<int> idleRounds = [];
    private int columnCount;
    private bool isPrimalFeasible;
    private double[] values = [];

    public double Value => graph.BaseBound + (lp.Value * unit);

    public IEnumerable<Cut> Cuts => rows.Select(row => row.Cut).Where(cut => cut is not LocalRow);

    public int EdgeCount => edges.Count;

    public int RowCount => rows.Count;

    public bool Has(Edge edge) => columnOf.ContainsKey(edge);

    /// <summary>An edge that is no longer alive stays only if the basis needs it, and then at zero.</summary>
    public void Load(WarmStart start, Func<Edge, bool> isAlive)
    {
        var kept = Enumerable.Range(0, start.Edges.Length).Where(i => isAlive(start.Edges[i]) || IsBasic(start.Basis, i)).ToList();
        edges.Clear();
        columns.Clear();
        columnOf.Clear();
        rows.Clear();
        idleRounds.Clear();
        columnCount = 0;
        double[] degrees = [.. Enumerable.Range(0, graph.Points).Select(point => (double)graph.DegreeOf(point))];
        lp.Reset(degrees, Columns(kept.Select(i => start.Edges[i])));
        AddRows(start.Rows);
        if (start.Basis.Length > 0) lp.SetBasis([.. kept.Select(i => start.Basis[i]), .. start.Basis.AsSpan(start.Edges.Length)]);
        foreach (var edge in edges.Where(edge => !isAlive(edge))) Fix(edge, 0);
    }

    /// <summary>The binding rows and the local rows, on the basic edges and those wanted.</summary>
    public WarmStart Save(Func<Edge, bool> isWanted)
    {
        var basis = lp.GetBasis();
        var keptEdges = Enumerable.Range(0, edges.Count).Where(i => IsBasic(basis, columns[i]) || isWanted(edges[i])).ToList();
        var firstRow = columnCount + graph.Points;
        var keptRows = Enumerable.Range(0, rows.Count).Where(i => !IsBasic(basis, firstRow + i) || rows[i].Cut is LocalRow).ToList();
        return new(
            [.. keptEdges.Select(i => edges[i])], [.. keptRows.Select(i => rows[i])],
            [.. keptEdges.Select(i => basis[columns[i]]), .. basis.AsSpan(columnCount, graph.Points),
                .. keptRows.Select(i => basis[firstRow + i])]);
    }

    public void AddEdges(IEnumerable<Edge> added)
    {
        lp.AddColumns(Columns(added));
        isPrimalFeasible = true;
    }

    public void AddCuts(IEnumerable<Cut> cuts) => AddRows([.. cuts.Select(cut => LpRow.Of(graph, cut, CollectionsMarshal.AsSpan(edges)))]);

    public void Fix(Edge edge, int value) => lp.SetColumnBounds(columnOf[edge], value, value);

    /// <summary>Drops the cuts that have been slack for some rounds.</summary>
    public void DropIdleCuts(int rounds)
    {
        var basis = lp.GetBasis();
        for (var i = 0; i < rows.Count; i++) idleRounds[i] = IsBasic(basis, columnCount + graph.Points + i) ? idleRounds[i] + 1 : 0;
        DeleteRows([.. Enumerable.Range(0, rows.Count).Where(i => idleRounds[i] >= rounds && rows[i].Cut is not LocalRow)]);
    }

    /// <summary>
    /// Makes an infeasible LP feasible by an artificial column with a large cost, which makes up for all that the required edges leave
    /// wanting. The duals then prove the infeasibility, or show the edges that end it.
    /// </summary>
    public void AddArtificialColumn(IReadOnlyList<Edge> required, double timesTheCap)
    {
        var column = new Vectors();
        var degrees = required.SelectMany(edge => new[] { edge.U, edge.V }).CountBy(point => point).ToDictionary();
        for (var point = 0; point < graph.Points; point++) column.AddEntry(point, graph.DegreeOf(point) - degrees.GetValueOrDefault(point));
        foreach (var (index, row) in rows.Index()) column.AddEntry(graph.Points + index, row.Side - required.Sum(row.Weight));
        column.End(0, 1, timesTheCap * graph.Cap / unit);
        lp.AddColumns(column);
        columnCount++;
    }

    public LpStatus Solve(double cutoff)
    {
        var status = LpStatus.Unfinished;
        for (var restart = 0; status == LpStatus.Unfinished && restart < MostRestarts && !budget.Expired; restart++)
            status = lp.Solve(isPrimalFeasible, Scaled(cutoff), IterationsAtOnce);
        isPrimalFeasible = false;
        return status;
    }

    public Support Support()
    {
        var primal = lp.Primal;
        if (values.Length < edges.Count) values = new double[2 * edges.Count];
        for (var i = 0; i < edges.Count; i++) values[i] = primal[columns[i]];
        return new(graph, edges, values);
    }

    /// <summary>The duals in fixed point, as prices of the cuts themselves and not of their rows.</summary>
    public Multipliers Prices()
    {
        var duals = lp.Duals;
        double largest = 0;
        foreach (var dual in duals) largest = double.IsFinite(dual) ? Math.Max(largest, Math.Abs(dual)) : largest;

        // Only the duals of an infeasibility grow past the limit, and they prove it in any proportion that is large enough.
        var factor = Math.Min(unit * graph.Scale, MostPrice / largest);
        long Round(double dual) => double.IsFinite(dual) ? (long)Math.Round(dual * factor) : 0;
        var (points, cuts) = (new long[graph.Points], new List<(Cut, long)>());
        for (var point = 0; point < points.Length; point++) points[point] = Round(duals[point]);
        for (var i = 0; i < rows.Count; i++)
        {
            var price = Round(-duals[graph.Points + i]);
            if (price <= 0) continue;
            cuts.Add((rows[i].Cut, 2 * price));
            foreach (var point in rows[i].Cut.Points) points[point] += price * rows[i].Shifts[point];
        }

        return new(points, cuts);
    }

    /// <summary>
    /// What a few iterations make of both sides of each split, until one side passes the cutoff. The LP is left as it was.
    /// </summary>
    public List<Branching> Try(List<Split> splits, double cutoff, int iterations)
    {
        var firstTrial = rows.Count;
        AddCuts(splits.Where(split => !split.IsEdge).Select(split => new BranchRow(graph, split, isMore: false)));
        for (var row = firstTrial; row < rows.Count; row++) Free(row);
        var (basis, tried, next) = (lp.GetBasis(), new List<Branching>(), firstTrial);
        double Probe()
        {
            var status = lp.Solve(primal: false, Scaled(cutoff), iterations);
            var value = status is LpStatus.CutOff or LpStatus.Infeasible ? cutoff : Math.Min(Value, cutoff);
            lp.SetBasis(basis);
            return value;
        }

        foreach (var split in splits.TakeWhile(_ => !budget.Expired || tried.Count == 0))
        {
            var (row, edge) = split.IsEdge ? (-1, graph.EdgeOf(split.From[0], split.To[0])) : (next++, default);
            if (split.IsEdge) Fix(edge, 0);
            else lp.SetRowBounds(graph.Points + row, double.NegativeInfinity, rows[row].Side);
            var fewer = Probe();

            // A row counts each switch twice.
            if (split.IsEdge) Fix(edge, 1);
            else lp.SetRowBounds(graph.Points + row, rows[row].Side + 2, double.PositiveInfinity);
            tried.Add(new(split, fewer, Probe()));
            if (split.IsEdge) lp.SetColumnBounds(columnOf[edge], 0, 1);
            else Free(row);
            if (Math.Min(fewer, tried[^1].More) >= cutoff) break;
        }

        DeleteRows([.. Enumerable.Range(firstTrial, rows.Count - firstTrial)]);
        return tried;
    }

    public void Dispose() => lp.Dispose();

    private double Scaled(double value) => (value - graph.BaseBound) / unit;

    private bool IsBasic(byte[] basis, int at) => basis.Length > 0 && lp.IsBasic(basis[at]);

    private void Free(int row) => lp.SetRowBounds(graph.Points + row, double.NegativeInfinity, double.PositiveInfinity);

    private Vectors Columns(IEnumerable<Edge> added)
    {
        var vectors = new Vectors();
        foreach (var edge in added)
        {
            edges.Add(edge);
            columns.Add(columnOf[edge] = columnCount++);
            vectors.AddEntry(edge.U, 1);
            vectors.AddEntry(edge.V, 1);
            for (var row = 0; row < rows.Count; row++)
            {
                if (rows[row].Weight(edge) is not 0 and var weight) vectors.AddEntry(graph.Points + row, weight);
            }

            vectors.End(0, graph.Capacity(edge), graph.Cost(edge.U, edge.V) / unit);
        }

        return vectors;
    }

    private void AddRows(LpRow[] added)
    {
        var vectors = new Vectors();
        var all = CollectionsMarshal.AsSpan(edges);
        foreach (var row in added)
        {
            var classOf = row.Cut.ClassOf;
            for (var i = 0; i < all.Length; i++)
            {
                if ((classOf[all[i].U] | classOf[all[i].V]) != 0 && row.Weight(all[i]) is not 0 and var weight)
                    vectors.AddEntry(columns[i], weight);
            }

            vectors.End(double.NegativeInfinity, row.Side);
            rows.Add(row);
            idleRounds.Add(0);
        }

        if (added.Length > 0) lp.AddRows(vectors);
        isPrimalFeasible = false;
    }

    private void DeleteRows(int[] gone)
    {
        if (gone.Length == 0) return;
        lp.DeleteRows(Array.ConvertAll(gone, row => graph.Points + row));
        for (var i = gone.Length - 1; i >= 0; i--)
        {
            rows.RemoveAt(gone[i]);
            idleRounds.RemoveAt(gone[i]);
        }
    }
}
