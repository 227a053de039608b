namespace OptRec.Tours;

/// <summary>The moves of a <see cref="LocalSearch"/>.</summary>
internal enum Moves
{
    Or3Opt,
    OrOpt,
    None,
}

/// <summary>
/// First-improvement search on candidate lists, visiting only nodes whose arcs changed. Partial gains are counted in reduced
/// costs: a whole move gains the same either way, but the cut-off at a partial gain of zero then prunes far better.
/// </summary>
internal sealed class LocalSearch(int nodes, Moves kind, bool symmetric)
{
    private const int OrOptLength = 3;
    private readonly int[] queue = new int[nodes];
    private readonly bool[] queued = new bool[nodes];
    private readonly int[] moved = new int[nodes];
    private int head, waiting;

    public void ImproveAll(Tour tour, CandidateLists lists)
    {
        foreach (var node in tour.Order) Wake(node);
        Improve(tour, lists);
    }

    /// <summary>
    /// The mutation: reorders three random neighbouring segments, which keeps every direction, and searches around the change.
    /// </summary>
    public void Mutate(Tour tour, CandidateLists lists, RandomSource random)
    {
        const int Longest = 50;
        var reach = Math.Min(Longest, (nodes - 1) / 3);
        if (reach == 0) return;

        // Three segments change places (a double bridge), so that no single move of the search undoes it.
        var anchor = tour.Order[random.Next(nodes)];
        int first = 1 + random.Next(reach), second = 1 + random.Next(reach), third = 1 + random.Next(reach);
        Swap(tour, lists.Setup, anchor, After(first), After(first + second));
        Swap(tour, lists.Setup, anchor, After(first + second), After(first + second + third));
        int After(int steps) => tour.Order[Wrap(tour.Position[anchor] + steps)];
        Improve(tour, lists);
    }

    private void Improve(Tour tour, CandidateLists lists)
    {
        while (waiting > 0)
        {
            var node = queue[head];
            head = Wrap(head + 1);
            waiting--;
            queued[node] = false;
            if (kind == Moves.None || TrySwap(tour, lists, node)) continue;
            if (symmetric && kind == Moves.Or3Opt) TryReverse(tour, lists, node);
        }
    }

    // a a'..b b'..c c' becomes a b'..c a'..b c'.
    private bool TrySwap(Tour tour, CandidateLists lists, int a)
    {
        int[] position = tour.Position, previous = tour.Previous;
        var duals = lists.Duals;
        var afterA = tour.Next[a];
        var origin = position[afterA];
        var removed = duals.Reduced(a, afterA);
        foreach (var (afterB, first) in lists[a])
        {
            if (first >= removed) break;
            var b = previous[afterB];
            var opened = removed - first + duals.Reduced(b, afterB);
            var firstLength = Offset(position[afterB] - origin);
            foreach (var (afterC, second) in lists[b])
            {
                if (second >= opened) break;
                var bothLengths = Offset(position[afterC] - origin);
                if (bothLengths <= firstLength) continue;
                var c = previous[afterC];
                if (opened - second + duals.Reduced(c, afterC) <= duals.Reduced(c, afterA)) continue;
                if (kind == Moves.OrOpt
                    && Math.Min(Math.Min(firstLength, bothLengths - firstLength), nodes - bothLengths) > OrOptLength)
                {
                    continue;
                }

                Swap(tour, lists.Setup, a, b, c);
                return true;
            }
        }

        return false;
    }

    // Of the three segments between the cuts, swapping any two gives the same tour, so the longest stays in place.
    private void Swap(Tour tour, SetupMatrix setup, int a, int b, int c)
    {
        int[] order = tour.Order, position = tour.Position, next = tour.Next, previous = tour.Previous;
        int afterA = next[a], afterB = next[b], afterC = next[c];
        tour.Cost += setup[a, afterB] + setup[c, afterA] + setup[b, afterC] - setup[a, afterA] - setup[b, afterB] - setup[c, afterC];
        (next[a], next[c], next[b]) = (afterB, afterA, afterC);
        (previous[afterB], previous[afterA], previous[afterC]) = (a, c, b);
        int ab = Offset(position[b] - position[a]), bc = Offset(position[c] - position[b]), ca = nodes - ab - bc;
        var (from, first, second) = ca >= ab && ca >= bc ? (afterA, ab, bc) : ab >= bc ? (afterB, bc, ca) : (afterC, ca, ab);
        var start = position[from];
        for (var i = 0; i < first; i++) moved[i] = order[Wrap(start + i)];
        for (var i = 0; i < first + second; i++)
        {
            var at = Wrap(start + i);
            position[order[at] = i < second ? order[Wrap(at + first)] : moved[i - second]] = at;
        }

        foreach (var node in (ReadOnlySpan<int>)[a, b, c, afterA, afterB, afterC]) Wake(node);
    }

    // 2-opt, in both directions: only a symmetric matrix lets a segment turn round at no cost.
    private void TryReverse(Tour tour, CandidateLists lists, int a)
    {
        var setup = lists.Setup;
        var longest = Math.Max(setup[a, tour.Next[a]], setup[a, tour.Previous[a]]);
        foreach (var (other, length) in lists[a])
        {
            if (length >= longest) return;
            for (var side = 0; side < 2; side++)
            {
                var (x, y) = side == 0 ? (a, other) : (tour.Previous[a], tour.Previous[other]);
                int afterX = tour.Next[x], afterY = tour.Next[y];
                var change = setup[x, y] + setup[afterX, afterY] - setup[x, afterX] - setup[y, afterY];
                if (change >= 0) continue;
                var isShorter = 2 * Offset(tour.Position[y] - tour.Position[x]) <= nodes;
                tour.Reverse(isShorter ? afterX : afterY, isShorter ? y : x);
                tour.Cost += change;
                foreach (var node in (ReadOnlySpan<int>)[x, y, afterX, afterY]) Wake(node);
                return;
            }
        }
    }

    private void Wake(int node)
    {
        if (queued[node]) return;
        queued[node] = true;
        queue[Wrap(head + waiting++)] = node;
    }

    private int Wrap(int index) => Offset(index - nodes);

    private int Offset(int difference) => difference + (nodes & (difference >> 31));
}
