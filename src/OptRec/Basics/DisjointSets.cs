namespace OptRec;

/// <summary>Sets of nodes that can be joined.</summary>
internal sealed class DisjointSets(int nodes)
{
    private readonly int[] parent = Sequences.Identity(nodes);

    public int Root(int node)
    {
        while (parent[node] != node) node = parent[node] = parent[parent[node]];
        return node;
    }

    /// <summary>Says whether the two were apart.</summary>
    public bool Join(int one, int other)
    {
        var (root, otherRoot) = (Root(one), Root(other));
        parent[root] = otherRoot;
        return root != otherRoot;
    }
}
