using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>A benchmark that both sides ran. The ratio is head over base, and p is corrected for the number of benchmarks.</summary>
internal sealed record Compared(Benchmark Base, Benchmark Head, Estimate Ratio, double P, Change Change)
{
    // Code that allocates by its data varies a little between runs, and less than the smallest object is the harness's own noise.
    private const double AllocationNoise = 0.01;
    private const long SmallestObject = 24;

    public bool AllocatesMore => Head.Bytes > Base.Bytes * (1 + AllocationNoise) && Head.Bytes - Base.Bytes >= SmallestObject;

    public string Verdict => Change switch
    {
        Change.TooNoisy => "too noisy",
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

    public List<string> Warnings { get; init; } = [];

    /// <summary>Where a verdict would rest on a guess.</summary>
    public List<string> Doubts { get; init; } = [];

    public List<string> Regressions =>
    [
        .. Quality.Where(row => row.IsWorse).Select(row => row.Name)
            .Union(Rows.Where(row => row.AllocatesMore || (TimesCount && row.Change == Change.Slower)).Select(row => row.Head.Name)),
        .. NewlyFailed,
    ];

    public List<Compared> Undecided => TimesCount ? Rows.FindAll(row => row.Change == Change.TooNoisy) : [];

    /// <summary>What fails only under <see cref="Strict"/>.</summary>
    public List<string> StrictFailures => !Strict ? [] :
    [
        .. Removed,
        .. Undecided.Where(row => MustDecideAll || row.Ratio.Value > Threshold.Limit).Select(row => row.Head.Name),
        .. Quality.Where(row => row.LooksWorse).Select(row => row.Name),
    ];

    public bool Fails => Regressions.Count + StrictFailures.Count > 0;
}
