namespace OptRec.Tours;

/// <summary>
/// The edges of a few minimum spanning trees of a symmetric matrix, each of which avoids those before it. Whatever the set of nodes, they
/// include the shortest edge out of it, which a cluster's candidate lists may lack. They are found when first asked for.
/// </summary>
internal sealed class SpanningEdges(SetupMatrix setup, int nodes)
{
    private const int Trees = 3;

    private readonly Lazy<int[][]> neighbours = new(() => Find(setup, nodes));

    public ReadOnlySpan<int> this[int node] => neighbours.Value[node];

    private static int[][] Find(SetupMatrix setup, int nodes)
    {
        var found = new List<int>[nodes];
        for (var node = 0; node < nodes; node++) found[node] = [];
        for (var tree = 0; tree < Trees; tree++) AddTree(setup, found);
        return Array.ConvertAll(found, list => list.ToArray());
    }

    // Prim's method. The nodes outside the tree fill the first places of three arrays.
    private static void AddTree(SetupMatrix setup, List<int>[] found)
    {
        const long Avoided = long.MaxValue / 2;
        var nodes = found.Length;
        var (outside, distance, reachedFrom, row) = (Sequences.Identity(nodes), new long[nodes], new int[nodes], new long[nodes]);
        Array.Fill(distance, long.MaxValue);
        for (int left = nodes - 1, node = nodes - 1; left > 0; left--)
        {
            setup.CopyRow(node, row);
            foreach (var taken in found[node]) row[taken] = Avoided;
            var (nearest, least) = (0, long.MaxValue);
            for (var place = 0; place < left; place++)
            {
                if (row[outside[place]] < distance[place]) (distance[place], reachedFrom[place]) = (row[outside[place]], node);
                if (distance[place] < least) (nearest, least) = (place, distance[place]);
            }

            node = outside[nearest];
            found[node].Add(reachedFrom[nearest]);
            found[reachedFrom[nearest]].Add(node);
            (outside[nearest], distance[nearest], reachedFrom[nearest]) = (outside[left - 1], distance[left - 1], reachedFrom[left - 1]);
        }
    }
}
