using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>One side's case.</summary>
/// <param name="Listed">The case as its side listed it.</param>
/// <param name="Benchmark">Its name in the results.</param>
/// <param name="ListingError">Why its side could not list its class. The case is then the other side's, and fails.</param>
internal sealed record SideCase(ListedCase Listed, Benchmark Benchmark, string? ListingError)
{
    public WarmUpRecord WarmUp { get; } = new();
}

/// <summary>A case that both sides have, and what has been measured of it.</summary>
internal sealed class CasePair(SideCase before, SideCase after)
{
    // A benchmark with random input may fail on either side by chance, but hardly so often in a row on one alone.
    private const int MostLostRounds = 4;

    // The first hang may be the fault of the other side, which holds a lock.
    private const int MostHangs = 2;

    public SideCase Base => before;

    public SideCase Head => after;

    public List<Round> Rounds { get; } = [];

    /// <summary>Null before the first round.</summary>
    public Compared? Row { get; set; }

    /// <summary>Whether its long rounds contradict its short ones, so that they alone count.</summary>
    public bool RestsOnLongRounds { get; set; }

    public bool HasLongRound => Rounds.Exists(round => round.SustainedRatio is not null);

    /// <summary>Whether it needs processes to itself, one side after the other, as when its setup opens a fixed port.</summary>
    public bool RunsAlone { get; set; }

    /// <summary>The base's last failure while the head was not running, if it ever had one.</summary>
    public HostException? BaseFailure { get; set; }

    public HostException? HeadFailure { get; set; }

    /// <summary>The rounds that failures have cost since the last whole one.</summary>
    public int LostRounds { get; set; }

    /// <summary>The attempts that ended in a hang.</summary>
    public int Hangs { get; set; }

    public bool IsGivenUp => LostRounds >= MostLostRounds || Hangs >= MostHangs;

    /// <summary>Whether it cannot be measured. A failure that comes and goes only costs its round.</summary>
    public bool HasFailed => IsGivenUp || (LostRounds > 0 && Rounds.Count == 0);

    public bool FailsOnlyInHead => HasFailed && BaseFailure is null;

    /// <summary>Whether neither side returned in time. It may only be slow, so that is no known failure.</summary>
    public bool OutlastsDeadline => HasFailed && BaseFailure is { IsHang: true } && HeadFailure is { IsHang: true };
}
