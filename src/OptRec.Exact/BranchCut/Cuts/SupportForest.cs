namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>A spanning forest of an LP solution's edges. Each other edge is a chord, which closes one cycle with it.</summary>
internal sealed class SupportForest
{
    public SupportForest(Support support)
    {
        var points = support.Graph.Points;
        var edgesAt = new List<int>[points];
        for (var point = 0; point < points; point++) edgesAt[point] = [];
        foreach (var (edge, (u, v)) in support.Edges.Index())
        {
            edgesAt[u].Add(edge);
            edgesAt[v].Add(edge);
        }

        var (reached, inForest) = (new bool[points], new bool[support.Edges.Length]);
        for (var root = 0; root < points; root++)
        {
            if (reached[root]) continue;
            reached[root] = true;
            List<Twig> tree = [new(root, -1, -1)];
            for (var at = 0; at < tree.Count; at++)
            {
                var point = tree[at].Point;
                foreach (var edge in edgesAt[point])
                {
                    var other = support.Edges[edge].U + support.Edges[edge].V - point;
                    if (reached[other]) continue;
                    reached[other] = inForest[edge] = true;
                    tree.Add(new(other, point, edge));
                }
            }

            Trees.Add([.. tree]);
        }

        Chords = [.. Enumerable.Range(0, inForest.Length).Where(edge => !inForest[edge])];
    }

    /// <summary>Each tree's points, the root first and every other after its parent.</summary>
    public List<Twig[]> Trees { get; } = [];

    public int[] Chords { get; }

    /// <summary>A point, its parent and the edge between them; the last two are -1 at a root.</summary>
    internal readonly record struct Twig(int Point, int Parent, int Edge);
}
