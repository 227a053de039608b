using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>A benchmark that both sides ran. The ratio is head over base, and p is corrected for the number of benchmarks.</summary>
internal sealed record Compared(
    Benchmark Base, Benchmark Head, Estimate Ratio, double P, Change Change, Threshold Threshold, bool AllocatesMore)
{
    public bool IsUndecided => Change is Change.TooNoisy or Change.TooFewRounds;

    public string Verdict => Change switch
    {
        Change.TooNoisy => "too noisy",
        Change.TooFewRounds => "not judged",
        Change.NotSlower => "not slower",
        _ => Choices.Name(Change),
    };
}

/// <summary>Two sets of results side by side: benchmarks, or campaigns.</summary>
internal sealed record Comparison(Threshold Threshold, List<Compared> Rows)
{
    /// <summary>For campaigns: the final values and hit rates.</summary>
    public List<ComparedQuality> Quality { get; init; } = [];

    /// <summary>Whether being slower is a regression. For campaigns it is only when the user gives a threshold.</summary>
    public bool TimesCount { get; init; } = true;

    /// <summary>Whether what could not be judged, and looks bad, fails too.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether a strict comparison fails on all that is undecided, as it does where more could have been measured.</summary>
    public bool MustDecideAll { get; init; }

    /// <summary>All of the head's benchmarks.</summary>
    public IReadOnlyList<Benchmark> Head { get; init; } = [];

    public List<string> Added { get; init; } = [];

    public List<string> Removed { get; init; } = [];

    public List<string> FailedInBase { get; init; } = [];

    public List<string> FailedInHead { get; init; } = [];

    /// <summary>Those that ran in the base and fail now.</summary>
    public List<string> NewlyFailed { get; init; } = [];

    /// <summary>For campaigns: each of the head's solvers and instances with a false claim, and the first such claim in words.</summary>
    public List<(string Name, string Reason)> FalseClaims { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    /// <summary>What the gate did differently from the project's own settings.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>For the gate: the runtime that the head ran on.</summary>
    public Version? Runtime { get; init; }

    /// <summary>Those that lack the measurements for any verdict.</summary>
    public List<string> Unmeasured { get; init; } = [];

    /// <summary>Those that the gate cannot run as BenchmarkDotNet would.</summary>
    public List<string> NotRun { get; init; } = [];

    /// <summary>Why, for those of them without which the gate cannot pass.</summary>
    public List<string> Obstacles { get; init; } = [];

    /// <summary>The gate's time limit that would measure them.</summary>
    public long? SecondsNeeded { get; init; }

    /// <summary>Where a verdict would rest on a guess.</summary>
    public List<string> Doubts { get; init; } = [];

    public List<string> Regressions =>
    [
        .. Quality.Where(row => row.IsWorse).Select(row => row.Name)
            .Union(Rows.Where(row => row.AllocatesMore || (TimesCount && row.Change == Change.Slower)).Select(row => row.Head.Name))
            .Union(FalseClaims.Select(claim => claim.Name)),
        .. NewlyFailed,
    ];

    public List<Compared> Undecided => TimesCount ? Rows.FindAll(row => row.IsUndecided) : [];

    /// <summary>The benchmarks that are known to be a regression, or known to be none.</summary>
    public int Judged => Rows.Select(row => row.Head.Name).Except(Undecided.Select(row => row.Head.Name)).Except(Unmeasured)
        .Union(Regressions).Count();

    /// <summary>Why the comparison cannot pass, although nothing in it may have failed.</summary>
    public List<string> Errors => [.. Doubts, .. Obstacles, .. Unmeasured.Count == 0 ? [] : (string[])[UnmeasuredError]];

    /// <summary>What fails only under <see cref="Strict"/>.</summary>
    public List<string> StrictFailures => !Strict ? [] :
    [
        .. Removed,
        .. NotRun,
        .. MustDecideAll ? FailedInBase.Intersect(FailedInHead) : [],
        .. Undecided.Where(row => MustDecideAll || row.Ratio.Value > row.Threshold.Limit).Select(row => row.Head.Name).Except(Unmeasured),
        .. Quality.Where(row => row.LooksWorse).Select(row => row.Name),
    ];

    public bool Fails => Regressions.Count + StrictFailures.Count > 0;

    private string UnmeasuredError => SecondsNeeded is { } seconds
        ? $"The time ended before {Labels.Few(Unmeasured)} could be judged. "
            + $"That needs about {seconds} s, or more if no round was finished: pass --time-limit {seconds}, or choose fewer with --filter."
        : MustDecideAll ? $"{Labels.Few(Unmeasured)} failed before enough rounds were measured. Mend that failure."
        : $"There are no allocations to compare for {Labels.Few(Unmeasured)}. Run both sides with --memory, or with [MemoryDiagnoser].";
}
