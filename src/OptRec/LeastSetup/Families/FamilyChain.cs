namespace OptRec.LeastSetup.Families;

/// <summary>
/// The best tour that runs through whole families in a given order. It is a shortest path over their entries and exits.
/// </summary>
internal sealed class FamilyChain
{
    private const long Barred = DenseAssignment.Barred;

    private readonly SetupMatrix setup;
    private readonly Family[] families;
    private readonly Effort effort;

    // For each place in the order, the least cost up to each entry and each exit of its family.
    private readonly long[][] toEntry, toExit;

    public FamilyChain(SetupMatrix setup, Family[] families, Effort effort)
    {
        (this.setup, this.families, this.effort) = (setup, families, effort);
        var largest = families.Max(family => family.Size);
        toEntry = Array.ConvertAll(families, _ => new long[largest]);
        toExit = Array.ConvertAll(families, _ => new long[largest]);
    }

    /// <summary>The best tour of the jobs for an order of the families, or null if none costs less than the ceiling.</summary>
    /// <param name="order">The families. Each entry of the first is tried apart, so that should be the smallest.</param>
    /// <param name="rest">For each place, a bound on the price of an exit of its family plus all that follows it.</param>
    /// <param name="ceiling">In the families' steps.</param>
    public int[]? Best(int[] order, long[] rest, long ceiling)
    {
        int[]? best = null;
        for (var entry = 0; entry < families[order[0]].Size; entry++)
        {
            // The shortest path over the bounds is the shortest of all once its own bounds are settled.
            while (!effort.IsSpent && Forward(order, entry, rest, ceiling) is var cost && cost < ceiling)
            {
                var tour = Backward(order, entry, cost);
                if (tour is not null) (best, ceiling) = (tour, cost);
            }
        }

        return best;
    }

    private long Switch(int from, int to) => Family.Scale * setup[from, to];

    private long Forward(int[] order, int firstEntry, long[] rest, long ceiling)
    {
        Array.Fill(toEntry[0], Barred);
        toEntry[0][firstEntry] = 0;
        var paidEarly = families[order[0]].EntryPrices[firstEntry];
        for (var place = 0; place < order.Length; place++)
        {
            var family = families[order[place]];
            if (place > 0) Enter(families[order[place - 1]], toExit[place - 1], family, toEntry[place]);
            var least = Cross(family, toEntry[place], toExit[place], ceiling - rest[place] + paidEarly);
            if (least == Barred) return Barred;
        }

        var (last, firstJob) = (families[order[^1]], families[order[0]].Jobs[firstEntry]);
        return Enumerable.Range(0, last.Size).Min(exit => toExit[^1][exit] + Switch(last.Jobs[exit], firstJob));
    }

    private void Enter(Family before, long[] atExit, Family family, long[] atEntry)
    {
        Array.Fill(atEntry, Barred);
        var jobs = family.Jobs;
        for (var exit = 0; exit < before.Size; exit++)
        {
            if (atExit[exit] == Barred) continue;
            var (from, cost) = (before.Jobs[exit], atExit[exit]);
            for (var entry = 0; entry < jobs.Length; entry++) atEntry[entry] = Math.Min(atEntry[entry], cost + Switch(from, jobs[entry]));
            effort.Add(jobs.Length);
        }
    }

    /// <summary>Bars the exits that cost too much beyond their price, and returns the least cost of the others.</summary>
    private long Cross(Family family, long[] atEntry, long[] atExit, long tooMuch)
    {
        Array.Fill(atExit, Barred);
        for (var entry = 0; entry < family.Size; entry++)
        {
            if (atEntry[entry] + family.EntryPrices[entry] >= tooMuch) continue;
            var bounds = family.BoundsFrom(entry);
            for (var exit = 0; exit < bounds.Length; exit++) atExit[exit] = Math.Min(atExit[exit], atEntry[entry] + bounds[exit]);
            effort.Add(bounds.Length);
        }

        var least = Barred;
        for (var exit = 0; exit < family.Size; exit++)
        {
            if (atExit[exit] - family.ExitPrices[exit] >= tooMuch) atExit[exit] = Barred;
            least = Math.Min(least, atExit[exit]);
        }

        return least;
    }

    /// <summary>Follows the shortest path back. Null if a bound on it rose when it was settled.</summary>
    private int[]? Backward(int[] order, int firstEntry, long cost)
    {
        var (paths, isExact) = (new int[order.Length][], true);
        var nextJob = families[order[0]].Jobs[firstEntry];
        for (var place = order.Length - 1; place >= 0; place--)
        {
            var family = families[order[place]];
            var ends = Enumerable.Range(0, family.Size);
            var exit = ends.First(end => toExit[place][end] + Switch(family.Jobs[end], nextJob) == cost);
            var entry = ends.First(end => toEntry[place][end] + family.BoundsFrom(end)[exit] == toExit[place][exit]);
            var bound = family.BoundsFrom(entry)[exit];
            family.Settle(entry, exit);
            if (effort.IsSpent) return null;
            isExact &= family.BoundsFrom(entry)[exit] == bound;
            (paths[place], nextJob, cost) = (family.Path(entry, exit)!, family.Jobs[entry], toEntry[place][entry]);
        }

        return isExact ? [.. paths.SelectMany(path => path)] : null;
    }
}
