namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// A cut as the LP holds it: doubled, less some degree equations. That can leave only the edges across the borders of its classes,
/// which are far fewer than those inside a large set.
/// </summary>
internal sealed class LpRow
{
    private LpRow(Cut cut, sbyte[] shifts, TourGraph graph)
    {
        (Cut, Shifts, Side) = (cut, shifts, 2 * cut.Side);
        foreach (var point in cut.Points) Side -= graph.DegreeOf(point) * shifts[point];
    }

    public Cut Cut { get; }

    /// <summary>How many times each point's degree equation is taken off.</summary>
    public sbyte[] Shifts { get; }

    public int Side { get; }

    /// <summary>The sparser of the two forms on these edges.</summary>
    public static LpRow Of(TourGraph graph, Cut cut, ReadOnlySpan<Edge> edges)
    {
        var shifts = BorderShifts(graph, cut);
        var saved = 0;
        foreach (var (u, v) in edges)
        {
            var weight = cut.Weight(u, v);
            saved += (weight != 0 ? 1 : 0) - (2 * weight != shifts[u] + shifts[v] ? 1 : 0);
        }

        if (saved <= 0) Array.Clear(shifts);
        return new(cut, shifts, graph);
    }

    /// <summary>The shifts under which an edge between two nodes of one class weighs nothing.</summary>
    public static sbyte[] BorderShifts(TourGraph graph, Cut cut)
    {
        var shifts = new sbyte[graph.Points];
        foreach (var point in cut.Points)
        {
            if (point < graph.Nodes) shifts[point] = (sbyte)(2 * cut.Weight(point, graph.Entering(point)) / graph.Degree);
        }

        return shifts;
    }

    public int Weight(Edge edge) => (2 * Cut.Weight(edge.U, edge.V)) - Shifts[edge.U] - Shifts[edge.V];
}
