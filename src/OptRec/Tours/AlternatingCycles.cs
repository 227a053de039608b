namespace OptRec.Tours;

/// <summary>
/// The AB-cycles of two parents. A node that takes its successor from B displaces that successor's predecessor in A, which must
/// then take its own from B, and so on until the chain closes. Directed parents split into such cycles in exactly one way.
/// </summary>
internal sealed class AlternatingCycles(int nodes)
{
    private readonly int[] members = new int[nodes];
    private readonly int[] starts = new int[(nodes / 2) + 2];
    private readonly bool[] seen = new bool[nodes];

    public int Count { get; private set; }

    /// <summary>The nodes of all cycles: those whose successors differ.</summary>
    public ReadOnlySpan<int> All => members.AsSpan(0, starts[Count]);

    public ReadOnlySpan<int> this[int cycle] => members.AsSpan(starts[cycle], starts[cycle + 1] - starts[cycle]);

    public void Find(Tour a, ReadOnlySpan<int> nextB)
    {
        ReadOnlySpan<int> nextA = a.Next, previousA = a.Previous;
        Array.Clear(seen);
        int count = 0, size = 0;
        for (var start = 0; (start += nextA[start..].CommonPrefixLength(nextB[start..])) < nodes; start++)
        {
            if (seen[start]) continue;
            for (var node = start; !seen[node]; node = previousA[nextB[node]])
            {
                seen[node] = true;
                members[size++] = node;
            }

            starts[++count] = size;
        }

        Count = count;
    }
}
