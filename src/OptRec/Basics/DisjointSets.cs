namespace OptRec;

/// <summary>Sets of nodes that can be joined: union-find with path halving.</summary>
internal sealed class DisjointSets(int nodes)
{
    private readonly int[] parent = Sequences.Identity(nodes);

    /// <summary>Makes each of the first nodes a set of its own again.</summary>
    public void Reset(int count)
    {
        for (var node = 0; node < count; node++) parent[node] = node;
    }

    public int Root(int node)
    {
        while (parent[node] != node) node = parent[node] = parent[parent[node]];
        return node;
    }

    /// <summary>Says whether the two were apart. The root of <paramref name="other"/> becomes the root of both.</summary>
    public bool Join(int one, int other)
    {
        var (root, otherRoot) = (Root(one), Root(other));
        parent[root] = otherRoot;
        return root != otherRoot;
    }
}
