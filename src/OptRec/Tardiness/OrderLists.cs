namespace OptRec.Tardiness;

/// <summary>
/// Generates a planner's list: orders of few products, due at the ends of days, with a little more time than their work takes. Where
/// they have releases, an order arrives some days before it is due.
/// </summary>
internal static class OrderLists
{
    private const int DayMinutes = 960, SetupStep = 5, LeastSetup = 10, MostSetup = 115;
    private const int LeastTypicalTime = 20, MostTypicalTime = 200, LeastLeadDays = 1, MostLeadDays = 4;

    // The days, as a percentage of the work without setups. Waiting for releases needs more room.
    private const int RoomPercent = 108, RoomPercentWithReleases = 120;

    private static readonly int[] Weights = [1, 1, 1, 2, 2, 5];

    /// <summary>From 5 to 10 products for a week's list, and more for longer ones.</summary>
    public static int ProductsFor(int jobs, RandomSource random) => Math.Max(5, (int)(0.7 * Math.Sqrt(jobs))) + random.Next(6);

    public static long[,] Setups(int products, RandomSource random)
    {
        var setups = new long[products, products];
        for (var cell = 0; cell < setups.Length; cell++)
        {
            var (from, to) = Math.DivRem(cell, products);
            setups[from, to] = from == to ? 0 : LeastSetup + (SetupStep * random.Next(((MostSetup - LeastSetup) / SetupStep) + 1));
        }

        return setups;
    }

    /// <summary>The jobs, and each one's product.</summary>
    public static (JobSet Jobs, int[] ProductOf) Orders(int count, int products, int machines, bool hasReleases, RandomSource random)
    {
        decimal Time() => (LeastTypicalTime + random.Next(MostTypicalTime - LeastTypicalTime + 1)) * (50 + random.Next(101)) / 100;
        List<decimal> times = [.. Enumerable.Range(0, count).Select(_ => Time())];
        var days = Math.Max(
            1, (int)decimal.Round(times.Sum() * (hasReleases ? RoomPercentWithReleases : RoomPercent) / 100 / DayMinutes / machines));
        var dueDays = times.ConvertAll(_ => 1 + random.Next(days));
        int[] productOf = [.. times.Select(_ => random.Next(products))];
        decimal Release(int dueDay) => DayMinutes * Math.Max(0, dueDay - LeastLeadDays - random.Next(MostLeadDays - LeastLeadDays + 1));
        var jobs = new JobSet([.. Enumerable.Range(1, count).Select(job => $"J{job}")])
        {
            Times = [.. times],
            Products = [.. productOf.Select(product => $"P{product + 1}")],
            DueDates =
                new([.. dueDays.Select(day => (decimal?)day * DayMinutes)], [.. times.Select(_ => Weights[random.Next(Weights.Length)])]),
            Releases = hasReleases && dueDays.ConvertAll(Release) is var releases && releases.Max() > 0 ? [.. releases] : null,
        };
        return (jobs, productOf);
    }

    public static Instance Generate(int count, long seed, bool hasReleases)
    {
        var random = new RandomSource(seed);
        var products = ProductsFor(count, random);
        var setups = Setups(products, random);
        var (jobs, productOf) = Orders(count, products, machines: 1, hasReleases, random);

        // Groups are numbered as they first appear, as they are when the list is read from files.
        var used = productOf.Distinct().ToList();
        var matrix = new MatrixBuilder(used.Count) { GroupOfJob = used.Count < count ? Array.ConvertAll(productOf, used.IndexOf) : null };
        foreach (var (from, to) in used.Index().SelectMany(_ => used.Index(), (from, to) => (from, to)))
            matrix.Set(from.Index, to.Index, setups[from.Item, to.Item]);
        return new(jobs, matrix.ToSetups(), Machine.Free, posed => new TardinessModel(posed));
    }
}
