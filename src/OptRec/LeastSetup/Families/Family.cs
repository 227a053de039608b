namespace OptRec.LeastSetup.Families;

/// <summary>
/// One family, and the least setup of a path through all its jobs from each entry to each exit. That is known as the assignment bound
/// at first, and is settled only for the pairs of ends that turn out to matter. Ends are places in <see cref="Jobs"/>.
/// </summary>
internal sealed class Family
{
    /// <summary>Costs are in so many steps to a unit, since prices must share a unit out among the ends.</summary>
    public const int Scale = 16;

    private readonly Effort effort;
    private readonly long[] costs, bounds;
    private readonly int[]?[] paths;
    private readonly DenseAssignment cover, withEnds;
    private readonly TourEnumeration search;

    public Family(SetupMatrix setup, int[] jobs, Effort effort)
    {
        (Jobs, Size, this.effort) = (jobs, jobs.Length, effort);
        (costs, bounds, paths) = (new long[Size * Size], new long[Size * Size], new int[]?[Size * Size]);
        for (var cell = 0; cell < costs.Length; cell++)
            costs[cell] = cell / Size == cell % Size ? DenseAssignment.Barred : Scale * setup[jobs[cell / Size], jobs[cell % Size]];
        (cover, withEnds, search) = (DenseAssignment.Solve(costs, Size, effort), new(Size), new(costs, Size, effort));
        (EntryPrices, ExitPrices) = (new long[Size], new long[Size]);
        if (Size == 1) paths[0] = jobs;
        for (var cell = 0; cell < bounds.Length && Size > 1 && !effort.IsSpent; cell++) bounds[cell] = Close(cell / Size, cell % Size);
    }

    public int[] Jobs { get; }

    public int Size { get; }

    /// <summary>No path costs less than the price of its entry plus that of its exit.</summary>
    public long[] EntryPrices { get; }

    /// <inheritdoc cref="EntryPrices"/>
    public long[] ExitPrices { get; }

    /// <summary>By exit: no path from this entry costs less. A settled one costs just that.</summary>
    public ReadOnlySpan<long> BoundsFrom(int entry) => bounds.AsSpan(entry * Size, Size);

    /// <summary>The jobs of the best path between two ends, or null if that is not settled.</summary>
    public int[]? Path(int entry, int exit) => paths[(entry * Size) + exit];

    public void Settle(int entry, int exit)
    {
        var cell = (entry * Size) + exit;
        if (paths[cell] is not null) return;
        Close(entry, exit);
        var (path, least) = (new int[Size], DenseAssignment.Barred);
        search.Run(withEnds, DenseAssignment.Barred, tour =>
        {
            for (int at = 0, place = entry; at < Size; at++, place = tour.Successor[place]) path[at] = Jobs[place];
            return least = tour.Cost;
        });
        if (!effort.IsSpent) (paths[cell], bounds[cell]) = (path, least - costs[(exit * Size) + entry]);
    }

    /// <summary>
    /// Gives each end half of the least that a path through it costs, with what lies before and behind the family. This is one step of
    /// max-product linear programming (Globerson and Jaakkola, 2007), and the prices hold whatever is passed in.
    /// </summary>
    /// <param name="before">What it costs to come to each entry.</param>
    /// <param name="behind">What it costs to go on from each exit.</param>
    public void Price(long[] before, long[] behind)
    {
        for (var end = 0; end < Size; end++)
        {
            var asEntry = Least(exit => (end, exit), behind) + before[end];
            var asExit = Least(entry => (entry, end), before) + behind[end];
            (EntryPrices[end], ExitPrices[end]) = ((asEntry >> 1) - before[end], (asExit >> 1) - behind[end]);
        }
    }

    /// <summary>The least of some paths, each with a surcharge. Paths are settled until the least is exact.</summary>
    private long Least(Func<int, (int Entry, int Exit)> endsOf, long[] surcharges)
    {
        while (true)
        {
            var (best, least) = (endsOf(0), long.MaxValue);
            for (var other = 0; other < Size; other++)
            {
                var (entry, exit) = endsOf(other);
                var cost = BoundsFrom(entry)[exit] + surcharges[other];
                if (cost < least || (cost == least && Path(entry, exit) is not null)) (best, least) = ((entry, exit), cost);
            }

            effort.Add(Size);
            if (Path(best.Entry, best.Exit) is not null || effort.IsSpent) return least;
            Settle(best.Entry, best.Exit);
        }
    }

    /// <summary>Requires the arc from a path's exit to its entry, which makes it a tour. Returns its assignment bound.</summary>
    private long Close(int entry, int exit)
    {
        if (entry == exit) return DenseAssignment.Barred;
        withEnds.CopyFrom(cover);
        var isPossible = withEnds.Require(costs, exit, entry, effort);
        return isPossible ? withEnds.Cost - costs[(exit * Size) + entry] : DenseAssignment.Barred;
    }
}
