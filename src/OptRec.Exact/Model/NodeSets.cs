namespace OptRec.Exact.Model;

/// <summary>The node sets of subtour cuts, in one canonical form.</summary>
internal static class NodeSets
{
    /// <summary>The set or its complement, whichever is smaller, in ascending order. Of two halves, the one without node 0.</summary>
    public static int[] SmallerSide(IEnumerable<int> set, int nodes)
    {
        int[] side = [.. set.Order()];
        return 2 * side.Length < nodes || (2 * side.Length == nodes && side[0] != 0) ? side : [.. Enumerable.Range(0, nodes).Except(side)];
    }

    public static string Key(int[] set) => new(Array.ConvertAll(set, node => (char)node));
}
