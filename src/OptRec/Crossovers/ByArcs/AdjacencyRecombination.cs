using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// Optimal recombination by adjacency (Eremeev and Kovalenko, arXiv 1706.06920): the cheapest tour that keeps the parents'
/// common arcs and uses only their arcs. Such a tour takes each AB-cycle whole from one parent, so this is a branch and bound
/// over the cycles, which backs out as soon as a subtour closes.
/// </summary>
internal sealed class AdjacencyRecombination(int nodes, int budget = AdjacencyRecombination.DefaultBudget)
{
    /// <summary>The most branches tried for one pair: enough for any pair with up to 11 cycles.</summary>
    public const int DefaultBudget = 4096;

    private readonly AlternatingCycles cycles = new(nodes);

    // The cycles by falling absolute change, with what all later ones could gain at best.
    private readonly long[] keys = new long[(nodes / 2) + 1];
    private readonly int[] order = new int[(nodes / 2) + 1];
    private readonly long[] changes = new long[(nodes / 2) + 1];
    private readonly long[] laterGain = new long[(nodes / 2) + 2];
    private readonly bool[] takesB = new bool[(nodes / 2) + 1];
    private readonly bool[] bestTakesB = new bool[(nodes / 2) + 1];

    // The arcs chosen so far form paths; each end of one knows the other.
    private readonly int[] headOf = new int[nodes];
    private readonly int[] tailOf = new int[nodes];
    private int[] nextA = [], nextB = [];
    private long best;
    private int branchesLeft, paths;

    public int Cycles => cycles.Count;

    /// <summary>Whether the last search ran out of budget, so that its child is not proven the best.</summary>
    public bool OverBudget => branchesLeft < 0;

    /// <summary>Writes the successors of the best child, which is no worse than either parent, and returns its cost.</summary>
    public long Cross(Tour a, Tour b, SetupMatrix setup, Span<int> child)
    {
        (nextA, nextB, branchesLeft) = (a.Next, b.Next, budget);
        cycles.Find(a, nextB);
        best = Math.Min(0, b.Cost - a.Cost);
        bestTakesB.AsSpan(0, cycles.Count).Fill(best < 0);
        RankCycles(setup);
        if (laterGain[0] < best)
        {
            ContractCommonArcs(a);
            Branch(0, 0);
        }

        nextA.CopyTo(child);
        for (var cycle = 0; cycle < cycles.Count; cycle++)
        {
            if (!bestTakesB[cycle]) continue;
            foreach (var node in cycles[cycle]) child[node] = nextB[node];
        }

        return a.Cost + best;
    }

    private void RankCycles(SetupMatrix setup)
    {
        var count = cycles.Count;
        for (var cycle = 0; cycle < count; cycle++)
        {
            long change = 0;
            foreach (var node in cycles[cycle]) change += setup[node, nextB[node]] - setup[node, nextA[node]];
            changes[cycle] = change;

            // An insertion sort is stable, so ties fall the same way on every runtime.
            var at = cycle;
            for (; at > 0 && keys[at - 1] < Math.Abs(change); at--) (keys[at], order[at]) = (keys[at - 1], order[at - 1]);
            (keys[at], order[at]) = (Math.Abs(change), cycle);
        }

        laterGain[count] = 0;
        for (var depth = count - 1; depth >= 0; depth--) laterGain[depth] = laterGain[depth + 1] + Math.Min(0, changes[order[depth]]);
    }

    private void ContractCommonArcs(Tour a)
    {
        paths = cycles.All.Length;
        foreach (var before in cycles.All)
        {
            int head = a.Next[before], tail = head;
            while (nextA[tail] == nextB[tail]) tail = nextA[tail];
            (headOf[tail], tailOf[head]) = (head, tail);
        }
    }

    private void Branch(int depth, long change)
    {
        if (depth == cycles.Count)
        {
            best = change;
            takesB.AsSpan(0, depth).CopyTo(bestTakesB);
            return;
        }

        var cycle = order[depth];
        var members = cycles[cycle];
        for (var attempt = 0; attempt < 2; attempt++)
        {
            var takeB = takesB[cycle] = (changes[cycle] < 0) == (attempt == 0);
            var total = change + (takeB ? changes[cycle] : 0);
            if (total + laterGain[depth + 1] >= best || --branchesLeft < 0) return;
            var next = takeB ? nextB : nextA;
            var joined = 0;
            while (joined < members.Length && Join(members[joined], next[members[joined]])) joined++;
            if (joined == members.Length) Branch(depth + 1, total);
            while (joined-- > 0) Part(members[joined], next[members[joined]]);
        }
    }

    // Only the very last arc may close a path on itself.
    private bool Join(int tail, int head)
    {
        int first = headOf[tail], last = tailOf[head];
        if (first == head && paths > 1) return false;
        (tailOf[first], headOf[last]) = (last, first);
        paths--;
        return true;
    }

    private void Part(int tail, int head)
    {
        int first = headOf[tail], last = tailOf[head];
        (tailOf[first], headOf[last]) = (tail, head);
        paths++;
    }
}
