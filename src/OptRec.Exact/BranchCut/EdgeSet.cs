using System.Collections;

namespace OptRec.Exact.BranchCut;

/// <summary>The edges that a better tour may still use, by their lesser point and in ascending order. It is never changed.</summary>
internal sealed class EdgeSet
{
    private EdgeSet(int[] starts, int[] heads) => (Starts, Heads) = (starts, heads);

    /// <summary>The edges of point u are numbered from Starts[u] up to Starts[u + 1].</summary>
    public int[] Starts { get; }

    /// <summary>Each edge's greater point.</summary>
    public int[] Heads { get; }

    public int Count => Heads.Length;

    public int Points => Starts.Length - 1;

    public static EdgeSet All(TourGraph graph)
    {
        var nodes = graph.Nodes;
        var loops = Enumerable.Range(0, nodes).Count(node => graph.Capacity(node, node) > 0);
        var (starts, heads) = (new int[graph.Points + 1], new int[(nodes * (nodes - 1) / graph.Degree) + loops]);
        var count = 0;
        for (var u = 0; u < graph.Points; u++)
        {
            for (var other = graph.IsDirected ? 0 : u + 1; other < nodes && u < nodes; other++)
            {
                if (other != u || graph.Capacity(u, u) > 0) heads[count++] = graph.Entering(other);
            }

            starts[u + 1] = count;
        }

        return new(starts, heads);
    }

    /// <summary>The edges between jobs that cost less than a limit. The others are never stored, which saves memory.</summary>
    public static EdgeSet Below(TourGraph graph, long limit)
    {
        var (starts, heads) = (new int[graph.Points + 1], new List<int>());
        for (var u = 0; u < graph.Points; u++)
        {
            for (var other = graph.IsDirected ? 0 : u + 1; other < graph.Nodes && u < graph.Nodes; other++)
            {
                if (other != u && graph.Cost(u, graph.Entering(other)) < limit) heads.Add(graph.Entering(other));
            }

            starts[u + 1] = heads.Count;
        }

        return new(starts, [.. heads]);
    }

    /// <summary>An edge's number, or a negative one.</summary>
    public int IndexOf(Edge edge) => Array.BinarySearch(Heads, Starts[edge.U], Starts[edge.U + 1] - Starts[edge.U], edge.V);

    public EdgeSet Where(Func<int, bool> keep)
    {
        var (starts, heads) = (new int[Starts.Length], new List<int>());
        for (var u = 0; u < Points; u++)
        {
            for (var edge = Starts[u]; edge < Starts[u + 1]; edge++)
            {
                if (keep(edge)) heads.Add(Heads[edge]);
            }

            starts[u + 1] = heads.Count;
        }

        return new(starts, [.. heads]);
    }

    /// <summary>Which of this set's edges a subset has: an open node keeps that, in place of its own set.</summary>
    public BitArray Marks(EdgeSet subset)
    {
        var marks = new BitArray(Count);
        for (var u = 0; u < Points; u++)
        {
            var own = Starts[u];
            foreach (var head in subset.Heads.AsSpan(subset.Starts[u]..subset.Starts[u + 1]))
            {
                while (Heads[own] != head) own++;
                marks[own] = true;
            }
        }

        return marks;
    }
}
