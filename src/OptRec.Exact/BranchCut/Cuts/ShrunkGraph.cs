using OptRec.Exact.Model;

namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// A set of nodes, and how much of an LP solution crosses its border in both directions. A tour crosses 2, 4, 6 or more times.
/// </summary>
internal readonly record struct BorderedSet(int[] Nodes, double Border);

/// <summary>An LP solution without directions, whose nodes are merged step by step. That shows the sets with a thin border.</summary>
internal sealed class ShrunkGraph
{
    // Past this border, a set is of no use as a cut, as a tooth, or to branch on.
    private const double WidestBorder = 3.8;
    private const double Whole = 1 - Support.Tolerance;

    private readonly List<(int Node, double Value)>[] links;
    private readonly List<int>[] members;
    private readonly double[] borders;
    private readonly List<BorderedSet> sets = [];
    private readonly List<int> alive;
    private readonly DisjointSets merged;

    private ShrunkGraph(Support support, RandomSource random)
    {
        var nodes = support.Graph.Nodes;
        (links, members, borders) = (new List<(int, double)>[nodes], new List<int>[nodes], new double[nodes]);
        merged = new(nodes);
        alive = [.. random.Permutation(nodes)];
        for (var node = 0; node < nodes; node++) (links[node], members[node]) = ([], [node]);
        for (var edge = 0; edge < support.Edges.Length; edge++)
        {
            var (from, to, value) = (support.Edges[edge].U, support.Graph.NodeOf(support.Edges[edge].V), support.Values[edge]);
            if (from == to) continue;
            Link(from, to, value);
            borders[from] += value;
            borders[to] += value;
        }
    }

    /// <summary>If any subtour cut is violated, one is among the sets. Each set is the smaller of its two sides.</summary>
    public static List<BorderedSet> FindSets(Support support, RandomSource random)
    {
        var nodes = support.Graph.Nodes;
        var components = Sequences.Components(nodes, support.Edges.Select(edge => (edge.U, support.Graph.NodeOf(edge.V))));
        if (components.Count > 1) return components.ConvertAll(component => new BorderedSet(NodeSets.SmallerSide(component, nodes), 0));

        var graph = new ShrunkGraph(support, random);
        if (support.Graph.Products is null) graph.MergeWholeEdges();
        graph.MergeWholeLinks();
        while (graph.alive.Count > 2) graph.MergeLastOfAdjacencyOrder();
        return graph.sets;
    }

    private void Link(int one, int other, double value)
    {
        var sum = Unlink(one, other) + value;
        links[one].Add((other, sum));
        links[other].Add((one, sum));
    }

    /// <summary>Returns the value of the link, or 0 if there was none.</summary>
    private double Unlink(int one, int other)
    {
        var value = Remove(links[other], one);
        if (value > 0) Remove(links[one], other);
        return value;
    }

    private static double Remove(List<(int Node, double Value)> list, int node)
    {
        for (var at = 0; at < list.Count; at++)
        {
            var link = list[at];
            if (link.Node != node) continue;
            list[at] = list[^1];
            list.RemoveAt(list.Count - 1);
            return link.Value;
        }

        return 0;
    }

    // A path of whole edges says nothing that its edges do not, so only a violated one is kept.
    private void MergeWholeEdges()
    {
        var whole = alive.SelectMany(node =>
            links[node].Where(link => link.Value >= Whole && link.Node > node).Select(link => (node, link.Node)));
        foreach (var (one, other) in whole.ToList()) Merge(one, other, keepBelow: 2 - Support.Tolerance);
        alive.RemoveAll(node => members[node].Count == 0);
    }

    // Padberg and Rinaldi: where half of a set's border leads to one other, some violated cut, if there is any, keeps them together.
    private void MergeWholeLinks()
    {
        var waiting = new Queue<int>(alive);
        while (waiting.TryDequeue(out var node))
        {
            var at = links[node].FindIndex(link => 2 * link.Value >= Whole * borders[node]);
            if (at >= 0) waiting.Enqueue(Merge(node, links[node][at].Node, WidestBorder));
        }

        alive.RemoveAll(node => members[node].Count == 0);
    }

    // A phase of Stoer and Wagner: the last node of the order is a least cut between it and the one before, so the two can merge.
    private void MergeLastOfAdjacencyOrder()
    {
        var (attached, taken, queue) = (new double[links.Length], new bool[links.Length], new PriorityQueue<int, double>());
        var (before, last) = (-1, -1);
        var merges = new List<(int, int)>();
        queue.Enqueue(alive[0], 0);
        while (queue.TryDequeue(out var node, out _))
        {
            if (taken[node]) continue;
            (taken[node], before, last) = (true, last, node);
            foreach (var (other, value) in links[node])
            {
                if (taken[other]) continue;
                attached[other] += value;
                queue.Enqueue(other, -attached[other]);

                // Nagamochi and Ibaraki: no cut between these two is thinner than this.
                if (attached[other] >= 2 * Whole) merges.Add((node, other));
            }
        }

        foreach (var (one, other) in merges.Append((before, last)))
        {
            if (one >= 0) Merge(one, other, WidestBorder);
        }

        alive.RemoveAll(node => members[node].Count == 0);
    }

    /// <summary>Merges the sets that hold two nodes, and returns the node that stands for both from now on.</summary>
    private int Merge(int one, int other, double keepBelow)
    {
        (one, other) = (merged.Root(one), merged.Root(other));
        if (one == other) return one;
        var (kept, gone) = members[one].Count >= members[other].Count ? (one, other) : (other, one);
        var between = Unlink(kept, gone);
        foreach (var (neighbour, value) in links[gone])
        {
            Remove(links[neighbour], gone);
            Link(kept, neighbour, value);
        }

        merged.Join(gone, kept);
        links[gone].Clear();
        members[kept].AddRange(members[gone]);
        members[gone].Clear();
        borders[kept] += borders[gone] - (2 * between);
        if (borders[kept] < keepBelow && members[kept].Count < links.Length - 1)
            sets.Add(new(SmallerSide(members[kept]), borders[kept]));
        return kept;
    }

    private int[] SmallerSide(List<int> set)
    {
        const int FewOneIn = 16;
        if (FewOneIn * set.Count > links.Length) return NodeSets.SmallerSide(set, links.Length);
        set.Sort();
        return [.. set];
    }
}
