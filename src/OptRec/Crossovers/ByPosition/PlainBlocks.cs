namespace OptRec.Crossovers.ByPosition;

/// <summary>The blocks of two parents of any length, numbered like <see cref="ParentBlocks"/>, in plain and checked code.</summary>
internal sealed class PlainBlocks(int jobs)
{
    private readonly int[] positionInA = new int[jobs];

    /// <summary>The number of blocks, q.</summary>
    public int Count { get; private set; }

    /// <summary>Each position's block, or 0 where the parents agree.</summary>
    public int[] BlockAt { get; } = new int[jobs];

    public static InputException TooMany(int blocks, string method, int limit) =>
        new($"These parents have {blocks} blocks, and '{method}' takes at most {limit}. Use the method 'auto'.");

    public void Find(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        Array.Clear(BlockAt);
        Count = 0;
        for (var at = 0; at < jobs; at++) positionInA[a[at]] = at;
        for (var start = 0; start < jobs; start++)
        {
            if (a[start] == b[start] || BlockAt[start] != 0) continue;
            Count++;
            for (var at = start; BlockAt[at] == 0; at = positionInA[b[at]]) BlockAt[at] = Count;
        }
    }

    /// <summary>Bit j of <paramref name="choice"/> takes block j from B.</summary>
    public void WriteChild(ReadOnlySpan<int> a, ReadOnlySpan<int> b, uint choice, Span<int> child)
    {
        var blockAt = BlockAt;
        for (var at = 0; at < blockAt.Length; at++)
        {
            // A mask in place of a branch, which would be mispredicted.
            var fromB = -(int)((choice >> blockAt[at]) & 1);
            child[at] = a[at] ^ ((a[at] ^ b[at]) & fromB);
        }
    }
}
