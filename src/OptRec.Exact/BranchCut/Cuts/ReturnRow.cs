using OptRec.Tours;

namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>The tours that enter some cluster more than once: they have more switches between clusters than there are clusters.</summary>
internal sealed class ReturnRow(TourGraph graph, Clusters clusters) : LocalRow(
    [.. Enumerable.Range(0, graph.Points).Select(point => checked((byte)(1 + clusters.IndexOf(graph.NodeOf(point)))))],
    1 + clusters.Members.Count, Within(1 + clusters.Members.Count), graph.Nodes - clusters.Members.Count - 1)
{
    private static sbyte[] Within(int classes)
    {
        var weights = new sbyte[classes * classes];
        for (var own = 1; own < classes; own++) weights[(own * classes) + own] = 1;
        return weights;
    }
}
