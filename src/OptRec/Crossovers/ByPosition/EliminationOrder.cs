using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// A minimum-degree elimination order of a contact graph. Where the next table would break the budget, the block with most
/// neighbours is pinned to parent A and leaves the graph, which costs the proof but never makes the child worse than A.
/// </summary>
internal sealed class EliminationOrder(int maxBlocks)
{
    /// <summary>The most neighbours that a block may have when it is eliminated.</summary>
    public const int MaxWidth = 20;

    /// <summary>The most entries in all tables together, not counting tables of four entries or fewer.</summary>
    public const int MaxEntries = 1 << 22;

    private const int Gone = -1;
    private readonly ulong[] adjacency = new ulong[(maxBlocks + 1) * ((maxBlocks / 64) + 1)];
    private readonly int[] degree = new int[maxBlocks + 1];
    private readonly int[] order = new int[maxBlocks];
    private readonly int[] scopes = new int[maxBlocks * MaxWidth];
    private readonly int[] widths = new int[maxBlocks];
    private int blocks;
    private int words;

    /// <summary>Each block's step in the order, or -1 if it is pinned.</summary>
    public int[] StepOf { get; } = new int[maxBlocks + 1];

    public int Steps { get; private set; }

    /// <summary>An upper bound on the entries in all tables.</summary>
    public long Entries { get; private set; }

    public bool Exact => Steps == blocks;

    public int BlockAt(int step) => order[step];

    /// <summary>The later blocks on which the table of <paramref name="step"/> depends, in ascending order.</summary>
    public ReadOnlySpan<int> Scope(int step) => scopes.AsSpan(step * MaxWidth, widths[step]);

    public void Reset(int count)
    {
        blocks = count;
        words = (count / 64) + 1;
        adjacency.AsSpan(0, (count + 1) * words).Clear();
        degree.AsSpan(0, count + 1).Clear();
        degree[0] = Gone;
    }

    public void Link(int j, int k)
    {
        ref var word = ref adjacency[(j * words) + (k >> 6)];
        if ((word & (1UL << k)) != 0) return;
        word |= 1UL << k;
        adjacency[(k * words) + (j >> 6)] |= 1UL << j;
        degree[j]++;
        degree[k]++;
    }

    public void Plan()
    {
        (Steps, Entries) = (0, 0);
        var degrees = degree.AsSpan(0, blocks + 1);
        for (int left = blocks, width = 0; left > 0; left--)
        {
            // Removing a block lowers any degree by at most one, so the search resumes just below the last minimum.
            int block;
            for (width = Math.Max(0, width - 1); (block = degrees.IndexOf(width)) < 0;) width++;
            if (width <= 2 || (width <= MaxWidth && Entries + (1L << width) <= MaxEntries)) Eliminate(block);
            else Pin(degrees);
        }

        for (var step = 0; !Exact && step < Steps; step++)
        {
            var kept = 0;
            foreach (var block in Scope(step))
            {
                if (StepOf[block] != Gone) scopes[(step * MaxWidth) + kept++] = block;
            }

            widths[step] = kept;
        }
    }

    private void Eliminate(int block)
    {
        var scope = scopes.AsSpan(Steps * MaxWidth, degree[block]);
        Remove(block, scope);
        for (var j = 1; j < scope.Length; j++)
        {
            for (var k = 0; k < j; k++) Link(scope[j], scope[k]);
        }

        Entries += 1L << scope.Length;
        order[Steps] = block;
        widths[Steps] = scope.Length;
        StepOf[block] = Steps++;
    }

    private void Pin(Span<int> degrees)
    {
        var busiest = 0;
        for (var block = 1; block < degrees.Length; block++)
        {
            if (degrees[block] > degrees[busiest]) busiest = block;
        }

        Remove(busiest, []);
        StepOf[busiest] = Gone;
    }

    // Takes a block out of the graph and lists as many of its neighbours as fit.
    private void Remove(int block, Span<int> neighbours)
    {
        var found = 0;
        for (var word = 0; found < degree[block]; word++)
        {
            for (var bits = adjacency[(block * words) + word]; bits != 0; bits &= bits - 1, found++)
            {
                var other = (word * 64) + BitOperations.TrailingZeroCount(bits);
                adjacency[(other * words) + (block >> 6)] &= ~(1UL << block);
                degree[other]--;
                if (found < neighbours.Length) neighbours[found] = other;
            }
        }

        degree[block] = Gone;
    }
}
