namespace OptRec.Exact.Model;

/// <summary>
/// The weights of a tour's arcs sum to at most the side. Only arcs between two sets of nodes, each in ascending order, have one.
/// </summary>
internal abstract record Inequality(int[] From, int[] To, int Side)
{
    /// <summary>The weight of the arc between two places in <see cref="From"/> and <see cref="To"/>.</summary>
    public abstract int WeightAt(int row, int column);

    public int Weight(int from, int to) =>
        Array.BinarySearch(From, from) is >= 0 and var row && Array.BinarySearch(To, to) is >= 0 and var column ? WeightAt(row, column) : 0;
}

/// <summary>At least, or at most, so many arcs lead from one set to the other. A subtour cut allows |S| - 1 from S to S.</summary>
internal sealed record FlowLimit(int[] From, int[] To, int Count, bool AtLeast) : Inequality(From, To, AtLeast ? -Count : Count)
{
    public static FlowLimit SubtourCut(int[] set) => new(set, set, set.Length - 1, false);

    public override int WeightAt(int row, int column) => AtLeast ? -1 : 1;
}
