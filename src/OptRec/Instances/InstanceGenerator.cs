namespace OptRec;

/// <summary>The kinds of generated instance.</summary>
public enum InstanceKind
{
    /// <summary>Independent setups from 1 to 1000.</summary>
    Uniform,

    /// <summary>About sqrt(n) product families: 1 to 30 for any switch, plus 60 to 300 between two families.</summary>
    Families,

    /// <summary>The delay between job starts in a no-wait flow shop of 10 machines, with operations of 1 to 99.</summary>
    Flowshop,

    /// <summary>A stacker crane's empty travel from one load's drop to the next one's pick-up, in a rack of 400 by 200.</summary>
    Crane,
}

/// <summary>Seeded instances. Only whole-number arithmetic is used, so a seed gives the same matrix everywhere.</summary>
public static partial class InstanceGenerator
{
    /// <summary>Generates an instance of <paramref name="jobs"/> jobs.</summary>
    public static Instance Generate(InstanceKind kind, int jobs, long seed)
    {
        var builder = new MatrixBuilder(jobs);
        var random = new RandomSource(seed);
        var setup = kind switch
        {
            InstanceKind.Uniform => (_, _) => 1 + random.Next(1000),
            InstanceKind.Families => Families(jobs, random),
            InstanceKind.Flowshop => Flowshop(jobs, random),
            InstanceKind.Crane => Crane(jobs, random),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        for (var from = 0; from < jobs; from++)
        {
            for (var to = 0; to < jobs; to++) builder.Set(from, to, setup(from, to));
        }

        return builder.Build();
    }

    private static Func<int, int, long> Families(int jobs, RandomSource random)
    {
        var families = (int)Math.Sqrt(jobs);
        var family = Draw(jobs, 0, families - 1, random);
        var between = Draw(families * families, 60, 300, random);
        return (from, to) => 1 + random.Next(30) + (family[from] == family[to] ? 0 : between[(family[from] * families) + family[to]]);
    }

    private static Func<int, int, long> Flowshop(int jobs, RandomSource random)
    {
        const int Machines = 10;
        var operation = Draw(jobs * Machines, 1, 99, random);
        return (from, to) =>
        {
            int delay = 0, leaves = 0, arrives = 0;
            for (var machine = 0; machine < Machines; machine++)
            {
                leaves += operation[(from * Machines) + machine];
                delay = Math.Max(delay, leaves - arrives);
                arrives += operation[(to * Machines) + machine];
            }

            return delay;
        };
    }

    // The crane drives and lifts at once, so a move takes as long as its longer leg.
    private static Func<int, int, long> Crane(int jobs, RandomSource random)
    {
        int[] pickX = Draw(jobs, 0, 399, random), pickY = Draw(jobs, 0, 199, random);
        int[] dropX = Draw(jobs, 0, 399, random), dropY = Draw(jobs, 0, 199, random);
        return (from, to) => Math.Max(Math.Abs(dropX[from] - pickX[to]), Math.Abs(dropY[from] - pickY[to]));
    }

    private static int[] Draw(int count, int least, int most, RandomSource random) =>
        [.. Enumerable.Range(0, count).Select(_ => least + random.Next(most - least + 1))];
}
