using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>One side's case, which every new process of that side lists again.</summary>
/// <param name="Listed">The case as the first process listed it.</param>
/// <param name="Benchmark">Its name in the results, and its place among the cases that print alike.</param>
/// <param name="Place">Its place among the cases of its method.</param>
internal sealed record SideCase(ListedCase Listed, Benchmark Benchmark, int Place)
{
    /// <summary>By its name, or else by its place: a parameter may print as a random number or as the time.</summary>
    public int IndexIn(Listing listing)
    {
        if (listing.BrokenClasses.TryGetValue(Listed.Class, out var error)) throw new HostException(error, []);
        var ofMethod = listing.Cases.Index().Where(one => (one.Item.Class, one.Item.Method) == (Listed.Class, Listed.Method)).ToList();
        var alike = ofMethod.FindAll(one => one.Item.FullName == Listed.FullName);
        return Benchmark.Ordinal < alike.Count ? alike[Benchmark.Ordinal].Index
            : Place < ofMethod.Count ? ofMethod[Place].Index
            : throw new HostException("a new process no longer lists it", []);
    }
}

/// <summary>A case that both sides have, and what has been measured of it.</summary>
internal sealed class CasePair(SideCase before, SideCase after)
{
    // A benchmark with random input may fail on either side by chance, but hardly so often in a row on one alone.
    private const int MostLostRounds = 4;

    public SideCase Base => before;

    public SideCase Head => after;

    public List<Round> Rounds { get; } = [];

    /// <summary>Null before the first round.</summary>
    public Compared? Row { get; set; }

    /// <summary>Whether it needs processes to itself, one side after the other, as when its setup opens a fixed port.</summary>
    public bool RunsAlone { get; set; }

    /// <summary>The base's last failure in a process of its own, if it ever had one.</summary>
    public HostException? BaseFailure { get; set; }

    public HostException? HeadFailure { get; set; }

    /// <summary>The rounds that failures have cost since the last whole one.</summary>
    public int LostRounds { get; set; }

    public bool IsGivenUp => LostRounds >= MostLostRounds;

    /// <summary>Whether it cannot be measured. A failure that comes and goes only costs its round.</summary>
    public bool HasFailed => IsGivenUp || (LostRounds > 0 && Rounds.Count == 0);
}
