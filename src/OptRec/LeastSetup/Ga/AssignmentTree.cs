using OptRec.Tours;

namespace OptRec.LeastSetup.Ga;

/// <summary>
/// A source of starts: assignments in order of rising cost, each with a subtour of an earlier one broken up. This is the
/// subtour branching of Carpaneto and Toth on the candidate lists alone, so it proves nothing. Where the assignment bound is
/// close, as on random and flow-shop setups, it comes upon the optimum long before evolution does.
/// </summary>
internal sealed class AssignmentTree
{
    private readonly CandidateLists lists;
    private readonly int[] successor, rowOf, reachedFrom, visit, settled;
    private readonly long[] price, distance;
    private readonly bool[] locked;
    private readonly bool[] hasBan;
    private readonly HashSet<(int, int)> banned = [];
    private readonly PriorityQueue<int, long> nearest = new();
    private readonly PriorityQueue<Branch, (long Cost, int Age)> open = new();
    private readonly double reach;
    private int search, settledCount, branches;

    /// <summary>The lists must be ranked by the reduced costs of an optimal assignment.</summary>
    public AssignmentTree(CandidateLists lists)
    {
        this.lists = lists;
        var n = lists.Nodes;
        (successor, rowOf, reachedFrom, visit, settled) = (new int[n], new int[n], new int[n], new int[n], new int[n]);
        (price, distance, locked, hasBan) = (new long[n], new long[n], new bool[n], new bool[n]);
        reach = Enumerable.Range(0, n).Average(node => lists[node][Math.Min(7, lists[node].Length - 1)].Reduced);
        open.Enqueue(new Branch(null, [], 0), (lists.Duals.Bound, 0));
    }

    public ReadOnlySpan<int> Successor => successor;

    /// <summary>Columns settled so far: the measure of work.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// The work that the tree deserves for each individual of a population. Its size grows steeply with the gap, measured here
    /// against the reduced cost of a typical node's eighth candidate.
    /// </summary>
    public long Worth(long upper) => successor.Length * (upper - lists.Duals.Bound) switch
    {
        var gap when gap <= reach => 100L,
        var gap when gap <= 12 * reach || upper == long.MaxValue => 3,
        _ => 0,
    };

    /// <summary>Moves to the next assignment that costs less than <paramref name="upper"/>; false when there is none.</summary>
    public bool Advance(long upper)
    {
        if (!open.TryDequeue(out var branch, out var key) || key.Cost >= upper) return false;
        Replay(branch);
        var cycles = Sequences.Cycles(successor);
        if (cycles.Count == 1) return true;

        // Child i keeps the subtour's first i free arcs and bans the next. Of equal costs, the newest goes first.
        var rows = Array.FindAll(cycles.MinBy(cycle => cycle.Count(row => !locked[successor[row]]))!, row => !locked[successor[row]]);
        for (var i = 0; i < rows.Length; i++)
        {
            var extra = ShortestDetour(rows[i], upper - key.Cost);
            if (extra < upper - key.Cost) open.Enqueue(new Branch(branch, rows, i), (key.Cost + extra, -++branches));
            locked[successor[rows[i]]] = true;
        }

        return true;
    }

    // A branch stores only its decision; repeating a few searches is cheaper than keeping n prices for each.
    private void Replay(Branch branch)
    {
        if (branch.Parent is null)
        {
            lists.Duals.Successor.CopyTo(successor, 0);
            for (var row = 0; row < successor.Length; row++) rowOf[successor[row]] = row;
            Array.Clear(price);
            Array.Clear(locked);
            Array.Clear(hasBan);
            banned.Clear();
            Work += successor.Length;
            return;
        }

        Replay(branch.Parent);
        foreach (var row in branch.Rows.AsSpan(0, branch.Banned)) locked[successor[row]] = true;
        var start = branch.Rows[branch.Banned];
        var (column, extra) = (successor[start], ShortestDetour(start, long.MaxValue));
        banned.Add((start, column));
        hasBan[start] = true;
        foreach (var reached in settled.AsSpan(0, settledCount)) price[reached] += extra - distance[reached];
        for (var row = -1; row != start; (column, successor[row]) = (successor[row], column)) rowOf[column] = row = reachedFrom[column];
    }

    // Dijkstra from a row to the column that it holds, by any way but that arc. Returns the limit if nothing is shorter.
    private long ShortestDetour(int start, long limit)
    {
        var goal = successor[start];
        nearest.Clear();
        (settledCount, search) = (0, search + 2);
        for (var (row, reached) = (start, 0L); ; row = rowOf[settled[settledCount - 1]])
        {
            var offset = reached - lists.Duals.Reduced(row, successor[row]) - price[successor[row]];
            foreach (var (column, reduced) in lists[row])
            {
                if (offset + reduced >= limit) break;
                var total = offset + reduced + price[column];
                if (total >= limit || locked[column] || column == successor[row] || (visit[column] >= search && distance[column] <= total))
                    continue;
                if (hasBan[row] && banned.Contains((row, column))) continue;
                (visit[column], distance[column], reachedFrom[column]) = (search, total, row);
                if (column == goal) limit = total;
                else nearest.Enqueue(column, (total << 14) | (long)column);
            }

            int next;
            do
            {
                if (!nearest.TryDequeue(out next, out _) || (visit[next] == search && distance[next] >= limit)) return limit;
            }
            while (visit[next] != search);
            (visit[next], settled[settledCount++], reached) = (search + 1, next, distance[next]);
            Work++;
        }
    }

    private sealed record Branch(Branch? Parent, int[] Rows, int Banned);
}
