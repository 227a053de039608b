namespace OptRec.Exact.Model;

/// <summary>
/// A limit on the number of a tour's arcs from one set of nodes to another, both in ascending order: at least, or at most,
/// <paramref name="Count"/>. A subtour cut allows at most |S| - 1 arcs from S to S.
/// </summary>
internal sealed record FlowLimit(int[] From, int[] To, int Count, bool AtLeast)
{
    public int Sign => AtLeast ? -1 : 1;

    public static FlowLimit SubtourCut(int[] set) => new(set, set, set.Length - 1, false);

    public bool Covers(int from, int to) => Array.BinarySearch(From, from) >= 0 && Array.BinarySearch(To, to) >= 0;
}
