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

    private readonly Dictionary<int, double>[] links;
    private readonly List<int>[] members;
    private readonly double[] borders;
    private readonly List<BorderedSet> sets = [];
    private readonly List<int> alive;

    private ShrunkGraph(Support support, RandomSource random)
    {
        var nodes = support.Graph.Nodes;
        (links, members, borders) = (new Dictionary<int, double>[nodes], new List<int>[nodes], new double[nodes]);
        alive = [.. random.Permutation(nodes)];
        for (var node = 0; node < nodes; node++) (links[node], members[node], borders[node]) = ([], [node], 2);
        for (var edge = 0; edge < support.Edges.Length; edge++)
            Link(support.Edges[edge].U, support.Graph.NodeOf(support.Edges[edge].V), support.Values[edge]);
    }

    /// <summary>If any subtour cut is violated, one is among the sets. Each set is the smaller of its two sides.</summary>
    public static List<BorderedSet> FindSets(Support support, RandomSource random)
    {
        var nodes = support.Graph.Nodes;
        var components = Sequences.Components(nodes, support.Edges.Select(edge => (edge.U, support.Graph.NodeOf(edge.V))));
        if (components.Count > 1) return components.ConvertAll(component => new BorderedSet(NodeSets.SmallerSide(component, nodes), 0));

        var graph = new ShrunkGraph(support, random);
        graph.MergeWholeEdges();
        graph.MergeWholeLinks();
        while (graph.alive.Count > 2) graph.MergeLastOfAdjacencyOrder();
        return graph.sets;
    }

    private void Link(int one, int other, double value) =>
        links[one][other] = links[other][one] = links[one].GetValueOrDefault(other) + value;

    // A path of whole edges says nothing that its edges do not, so only a violated one is kept.
    private void MergeWholeEdges()
    {
        var paths = new DisjointSets(links.Length);
        var whole = alive.SelectMany(node =>
            links[node].Where(link => link.Value >= Whole && link.Key > node).Select(link => (node, link.Key)));
        var holder = Sequences.Identity(links.Length);
        foreach (var (one, other) in whole.ToList())
        {
            var (first, second) = (holder[paths.Root(one)], holder[paths.Root(other)]);
            if (first == second) continue;
            paths.Join(one, other);
            holder[paths.Root(one)] = Merge(first, second, keepBelow: 2 - Support.Tolerance);
        }

        alive.RemoveAll(node => members[node].Count == 0);
    }

    // Padberg and Rinaldi: where two tight sets are linked by 1, some violated cut, if there is any, keeps them together.
    private void MergeWholeLinks()
    {
        var waiting = new Queue<int>(alive);
        while (waiting.TryDequeue(out var node))
        {
            var partner = links[node].FirstOrDefault(link => link.Value >= Whole, new(-1, 0)).Key;
            if (partner >= 0) waiting.Enqueue(Merge(node, partner, WidestBorder));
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
            if (one >= 0 && members[one].Count > 0 && members[other].Count > 0) Merge(one, other, WidestBorder);
        }

        alive.RemoveAll(node => members[node].Count == 0);
    }

    /// <summary>Returns the one of the two that stands for both from now on.</summary>
    private int Merge(int one, int other, double keepBelow)
    {
        var (kept, gone) = members[one].Count >= members[other].Count ? (one, other) : (other, one);
        links[kept].Remove(gone, out var between);
        links[gone].Remove(kept);
        foreach (var (neighbour, value) in links[gone])
        {
            links[neighbour].Remove(gone);
            Link(kept, neighbour, value);
        }

        links[gone].Clear();
        members[kept].AddRange(members[gone]);
        members[gone].Clear();
        borders[kept] += borders[gone] - (2 * between);
        if (borders[kept] < keepBelow && members[kept].Count < links.Length - 1)
            sets.Add(new(NodeSets.SmallerSide(members[kept], links.Length), borders[kept]));
        return kept;
    }
}
