namespace OptRec.Tours;

/// <summary>The first few nodes of each candidate list, packed, so that a scan over thousands of nodes stays in the cache.</summary>
internal sealed class NearestNodes
{
    public const int Count = 5;

    private readonly ushort[] nearest;

    public NearestNodes(CandidateLists lists)
    {
        nearest = new ushort[lists.Nodes * Count];
        for (var node = 0; node < lists.Nodes; node++)
        {
            for (var i = 0; i < Count; i++) nearest[(node * Count) + i] = (ushort)(i < lists[node].Length ? lists[node][i].Node : node);
        }
    }

    /// <summary>A node stands in for the candidates that it lacks.</summary>
    public ReadOnlySpan<ushort> this[int node] => nearest.AsSpan(node * Count, Count);
}
