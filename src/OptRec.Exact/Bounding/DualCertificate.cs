using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.Bounding;

/// <summary>
/// A lower bound and reduced costs that hold exactly, whatever the LP solver's errors. Its multipliers are rounded to fixed point
/// and taken as mere suggestions: any column prices and any non-negative prices of inequalities give a valid bound once each
/// row's price is recomputed as its least reduced cost over all arcs. Every tour that meets the inequalities then costs at
/// least the bound plus its arcs' reduced costs.
/// </summary>
internal sealed class DualCertificate
{
    private const long MaxPrice = 1L << 46;
    private readonly Instance instance;
    private readonly Assignment assignment;
    private readonly long cap;
    private readonly long[] columnPrices;
    private readonly long[] rowPrices;
    private readonly List<(Inequality Inequality, int Row, long Price)>[] limitsAt;
    private Int128 total;

    /// <summary>
    /// Prices are on top of the assignment's reduced costs, which are capped at <paramref name="cap"/>. A lower cost keeps a bound
    /// valid.
    /// </summary>
    public DualCertificate(
        Instance instance, Assignment assignment, long cap, double[] columnDuals, IEnumerable<(Inequality Limit, double Price)> limits)
    {
        (this.instance, this.assignment, this.cap) = (instance, assignment, cap);
        Scale = 1L << Math.Clamp(40 - (int)long.Log2(cap + 1), 0, 24);
        columnPrices = Array.ConvertAll(columnDuals, Round);
        rowPrices = new long[instance.Nodes];
        limitsAt = [.. rowPrices.Select(_ => new List<(Inequality, int, long)>())];
        foreach (var price in columnPrices) total += price;
        var room = long.MaxValue / 8;
        foreach (var (limit, price) in limits.Select(row => (row.Limit, Price: Round(row.Price))).Where(row => row.Price > 0))
        {
            // An inequality that could overflow a reduced cost keeps a price of zero.
            var most = price * (limit is RoundedCut cut ? cut.Weights.Max() : 1);
            if (most > room) continue;
            room -= most;
            total -= (Int128)price * limit.Side;
            foreach (var (row, node) in limit.From.Index()) limitsAt[node].Add((limit, row, price));
        }
    }

    /// <summary>Fixed-point steps in one unit.</summary>
    public long Scale { get; }

    /// <summary>The bound, in units. Valid after <see cref="PriceRows"/> has returned true.</summary>
    public long Bound => assignment.Bound + (long)Int128.Clamp((total + (total > 0 ? Scale - 1 : 0)) / Scale, -cap, long.MaxValue / 2);

    /// <summary>The assignment's own duals as a certificate.</summary>
    public static DualCertificate Of(Instance instance, Assignment assignment, long cap) =>
        new(instance, assignment, cap, new double[instance.Nodes], []);

    /// <summary>The most that the reduced costs of a tour can sum to, if it costs at most <paramref name="setup"/>.</summary>
    public long Slack(long setup) => (long)Int128.Clamp(((Int128)(setup - assignment.Bound) * Scale) - total, -1, long.MaxValue / 4);

    /// <summary>
    /// Sets each row's price, showing the row to <paramref name="visit"/> before that price is taken off. False if stopped.
    /// </summary>
    public bool PriceRows(Func<bool> stop, Action<int, long[]> visit)
    {
        var row = new long[instance.Nodes];
        for (var from = 0; from < row.Length; from++)
        {
            if (stop()) return false;
            ReducedCosts(from, row);
            total += rowPrices[from] = row.Min();
            visit(from, row);
        }

        return true;
    }

    /// <summary>The reduced costs of the arcs out of a node, in fixed point. The diagonal is out of reach.</summary>
    public void ReducedCosts(int from, long[] row)
    {
        instance.Matrix.CopyRow(from, row);
        long rowDual = assignment.RowDual[from], rowPrice = rowPrices[from];
        var columnDuals = assignment.ColumnDual;
        for (var to = 0; to < row.Length; to++)
            row[to] = (Math.Min(row[to] - rowDual - columnDuals[to], cap) * Scale) - columnPrices[to] - rowPrice;
        foreach (var (limit, at, price) in limitsAt[from])
        {
            for (var column = 0; column < limit.To.Length; column++) row[limit.To[column]] += price * limit.WeightAt(at, column);
        }

        row[from] = long.MaxValue / 2;
    }

    private long Round(double dual) => double.IsFinite(dual) ? (long)Math.Clamp(Math.Round(dual * Scale), -MaxPrice, MaxPrice) : 0;
}
