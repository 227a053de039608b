namespace OptRec.Batching;

/// <summary>
/// Jobs with due dates on one machine or several, as the search on order lists sees them. Each machine runs from its start node through a
/// line of
/// jobs to the node <see cref="End"/>. Lists are by node, in whole units.
/// </summary>
internal sealed record Shop
{
    /// <summary>The time of a job on a machine that may not run it.</summary>
    public const long NotAllowed = -1;

    public required int[] Starts { get; init; }

    public required int[] Jobs { get; init; }

    public required int End { get; init; }

    /// <summary>Each node's row and column of the setups. Jobs of one product share them.</summary>
    public required int[] GroupOf { get; init; }

    public required int Groups { get; init; }

    /// <summary>By machine, row by row.</summary>
    public required long[][] Setups { get; init; }

    /// <summary>By machine.</summary>
    public required long[][] Times { get; init; }

    public required long[] Release { get; init; }

    public required long[] Due { get; init; }

    public required long[] Weight { get; init; }

    /// <summary>A longer setup is a forbidden switch.</summary>
    public required long Horizon { get; init; }

    /// <summary>What a unit of the machines' time is worth beside the tardiness; null for so little that it only breaks ties.</summary>
    public double? TimePrice { get; init; }

    public bool HasReleases => Release.AsSpan().ContainsAnyExcept(0);

    public int Machines => Starts.Length;

    /// <summary>When a machine's start node ends.</summary>
    public long Ready(int machine) => Release[Starts[machine]] + Times[machine][Starts[machine]];

    public long Setup(int machine, int from, int to) => Setups[machine][(GroupOf[from] * Groups) + GroupOf[to]];

    /// <summary>When a job ends that follows a node which ends at <paramref name="clock"/>.</summary>
    public long EndOf(int machine, int from, long clock, int job) =>
        Math.Max(clock + Setup(machine, from, job), Release[job]) + Times[machine][job];
}
