namespace OptRec.Exact.Model;

/// <summary>
/// Finds sets of products that a fractional flow leaves by less than one unit: components first, then maximum flows. The separator of
/// tours cannot serve here, since it shrinks the graph by every node's having one visit.
/// </summary>
internal sealed class FlowCutSeparator
{
    private const double Tolerance = 1e-4;
    private readonly List<int[]> groups;
    private readonly List<int>[] edgesAt;
    private readonly List<int> heads = [];
    private readonly List<double> capacities = [];

    // Edges come in pairs: e is an arc between two groups, and e ^ 1 its reverse.
    private FlowCutSeparator(List<int[]> groups, int nodes, IReadOnlyList<(Arc Arc, double Value)> support)
    {
        this.groups = groups;
        var groupOf = new int[nodes];
        foreach (var (index, group) in groups.Index()) Array.ForEach(group, node => groupOf[node] = index);
        edgesAt = [.. groups.Select(_ => new List<int>())];
        foreach (var (arc, value) in support.Where(entry => groupOf[entry.Arc.From] != groupOf[entry.Arc.To]))
        {
            AddEdge(groupOf[arc.From], groupOf[arc.To], value);
            AddEdge(groupOf[arc.To], groupOf[arc.From], 0);
        }
    }

    public static List<int[]> Find(int nodes, IReadOnlyList<(Arc Arc, double Value)> support)
    {
        var components = Sequences.Components(nodes, support.Select(entry => (entry.Arc.From, entry.Arc.To)));
        if (components.Count > 1) return components;

        // Some violated cut, if any exists, keeps the ends of every arc of value 1 together.
        var paths = Sequences.Components(
            nodes, support.Where(entry => entry.Value > 1 - (Tolerance / nodes)).Select(entry => (entry.Arc.From, entry.Arc.To)));
        return new FlowCutSeparator(paths, nodes, support).MinimumCuts();
    }

    private void AddEdge(int from, int to, double capacity)
    {
        edgesAt[from].Add(heads.Count);
        heads.Add(to);
        capacities.Add(capacity);
    }

    // Flow into a set equals flow out of it, so flows towards one fixed group find every violated cut.
    private List<int[]> MinimumCuts()
    {
        var cuts = new List<int[]>();
        var covered = new bool[groups.Count];
        for (var source = 1; source < groups.Count; source++)
        {
            if (covered[source] || SourceSide(source) is not { } side) continue;
            cuts.Add([.. side.SelectMany(group => groups[group])]);
            if (2 * side.Count <= groups.Count) side.ForEach(group => covered[group] = true);
        }

        return cuts;
    }

    // Edmonds and Karp, towards group 0. Null as soon as a whole unit gets through.
    private List<int>? SourceSide(int source)
    {
        var residual = capacities.ToArray();
        var reachedBy = new int[groups.Count];
        var reached = new List<int>();
        for (double flow = 0; flow < 1 - Tolerance;)
        {
            Array.Fill(reachedBy, -1);
            reached.Clear();
            reached.Add(source);
            for (var i = 0; i < reached.Count && reachedBy[0] < 0; i++)
            {
                foreach (var edge in edgesAt[reached[i]])
                {
                    if (residual[edge] < 1e-9 || heads[edge] == source || reachedBy[heads[edge]] >= 0) continue;
                    reachedBy[heads[edge]] = edge;
                    reached.Add(heads[edge]);
                }
            }

            if (reachedBy[0] < 0) return reached;
            var step = 1.0;
            for (var at = 0; at != source; at = heads[reachedBy[at] ^ 1]) step = Math.Min(step, residual[reachedBy[at]]);
            for (var at = 0; at != source; at = heads[reachedBy[at] ^ 1])
            {
                residual[reachedBy[at]] -= step;
                residual[reachedBy[at] ^ 1] += step;
            }

            flow += step;
        }

        return null;
    }
}
