using OptRec.Exact.Model;

namespace OptRec.Exact.Bounding;

/// <summary>What one solve of the LP gave. It is a copy, since GLOP forgets its solution as soon as the LP changes.</summary>
/// <param name="Value">The objective.</param>
/// <param name="Support">The arcs in use.</param>
/// <param name="RowDuals">The price of leaving each node.</param>
/// <param name="ColumnDuals">The price of entering each node.</param>
/// <param name="Limits">The imposed limits, with prices that are not negative but for rounding.</param>
/// <param name="Cuts">The cuts, likewise.</param>
internal sealed record LpSolution(
    double Value, List<(Arc Arc, double Value)> Support, double[] RowDuals, double[] ColumnDuals,
    List<(Inequality Inequality, double Price)> Limits, List<(Inequality Inequality, double Price)> Cuts)
{
    /// <summary>The node sets whose subtour cuts this solution violates.</summary>
    public List<int[]> Subtours { get; } = CutSeparator.Find(RowDuals.Length, Support);
}
