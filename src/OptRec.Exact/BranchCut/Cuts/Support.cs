namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>The edges that an LP solution uses, by their lesser point, with their values.</summary>
internal sealed class Support
{
    /// <summary>What an LP's values may be off by.</summary>
    public const double Tolerance = 1e-6;

    public Support(TourGraph graph, IReadOnlyList<Edge> columns, ReadOnlySpan<double> values)
    {
        (Graph, Starts) = (graph, new int[graph.Points + 1]);
        for (var column = 0; column < columns.Count; column++)
        {
            if (values[column] > Tolerance) Starts[columns[column].U + 1]++;
        }

        for (var point = 0; point < graph.Points; point++) Starts[point + 1] += Starts[point];
        (Edges, Values) = (new Edge[Starts[^1]], new double[Starts[^1]]);
        int[] next = [.. Starts];
        for (var column = 0; column < columns.Count; column++)
        {
            if (values[column] <= Tolerance) continue;
            var at = next[columns[column].U]++;
            (Edges[at], Values[at]) = (columns[column], Math.Min(graph.Capacity(columns[column]), values[column]));
        }
    }

    public TourGraph Graph { get; }

    public int[] Starts { get; }

    public Edge[] Edges { get; }

    public double[] Values { get; }

    public bool IsWhole => Array.TrueForAll(Values, value => Fraction(value) < Tolerance);

    /// <summary>How far a value is from a whole number.</summary>
    public static double Fraction(double value) => Math.Abs(value - Math.Round(value));

    public double ValueOf(Edge wanted)
    {
        for (var edge = Starts[wanted.U]; edge < Starts[wanted.U + 1]; edge++)
        {
            if (Edges[edge].V == wanted.V) return Values[edge];
        }

        return 0;
    }

    /// <summary>Negative for a cut that the solution violates.</summary>
    public double Slack(Cut cut)
    {
        double slack = cut.Side;
        var classOf = cut.ClassOf;
        foreach (var point in cut.Points)
        {
            var weights = cut.WeightsAt(point);
            for (var edge = Starts[point]; edge < Starts[point + 1]; edge++) slack -= Values[edge] * weights[classOf[Edges[edge].V]];
        }

        return slack;
    }
}
