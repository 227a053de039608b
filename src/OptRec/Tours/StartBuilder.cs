namespace OptRec.Tours;

/// <summary>Builds the tours of a first population.</summary>
internal sealed class StartBuilder(int nodes, Func<bool>? isLate = null)
{
    // When no candidate is free, nearest neighbour looks at this many of the free nodes.
    private const int ScannedNodes = 1000;

    private readonly int[] free = new int[nodes];
    private readonly int[] slot = new int[nodes];
    private readonly AlternatingCycles cycles = new(nodes);
    private readonly SubtourRepair repair = new(nodes, isLate);

    /// <summary>Nearest neighbour by reduced cost from a random node, now and then passing over the nearest.</summary>
    public void Greedy(Tour tour, CandidateLists lists, RandomSource random)
    {
        for (var i = 0; i < nodes; i++) free[i] = i;
        random.Shuffle(free);
        for (var i = 0; i < nodes; i++) slot[free[i]] = i;
        var node = free[0];
        for (var left = nodes - 1; ; left--)
        {
            tour.Order[nodes - 1 - left] = node;
            slot[free[slot[node]] = free[left]] = slot[node];
            slot[node] = -1;
            if (left == 0) break;
            node = Nearest(node, left, lists, random.NextBits());
        }

        tour.Relink(lists.Setup);
    }

    /// <summary>Karp's patching: the cycles of an assignment joined into one tour. The tour that comes in only breaks ties.</summary>
    public void Patch(Tour tour, ReadOnlySpan<int> assignment, CandidateLists lists, bool allArcs)
    {
        cycles.Find(tour, assignment);
        repair.Load(tour);
        var change = repair.Exchange(tour, cycles.All, assignment, lists, allArcs);
        tour.Follow(repair.Next, tour.Cost + change);
    }

    private int Nearest(int from, int left, CandidateLists lists, ulong coins)
    {
        var nearest = -1;
        foreach (var (to, _) in lists[from])
        {
            if (slot[to] < 0) continue;
            nearest = to;
            if ((coins & 3) != 0) break;
            coins >>= 2;
        }

        if (nearest >= 0) return nearest;
        var (setup, dual, least) = (lists.Setup, lists.Duals.ColumnDual, long.MaxValue);
        foreach (var to in free.AsSpan(0, Math.Min(left, ScannedNodes)))
        {
            var reduced = setup[from, to] - dual[to];
            if (reduced < least) (nearest, least) = (to, reduced);
        }

        return nearest;
    }
}
