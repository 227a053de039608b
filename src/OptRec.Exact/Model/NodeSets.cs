namespace OptRec.Exact.Model;

/// <summary>The node sets of subtour cuts, in one canonical form.</summary>
internal static class NodeSets
{
    /// <summary>The set or its complement, whichever is smaller, in ascending order. Of two halves, the one without node 0.</summary>
    public static int[] SmallerSide(IEnumerable<int> set, int nodes)
    {
        var (isMember, count) = (new bool[nodes], 0);
        foreach (var node in set) (isMember[node], count) = (true, count + 1);
        var takesSet = 2 * count < nodes || (2 * count == nodes && !isMember[0]);
        var side = new int[takesSet ? count : nodes - count];
        for (int node = 0, at = 0; at < side.Length; node++)
        {
            if (isMember[node] == takesSet) side[at++] = node;
        }

        return side;
    }

    public static string Key(int[] set) => new(Array.ConvertAll(set, node => (char)node));
}
