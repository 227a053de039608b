using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>The options of the timed gate.</summary>
internal sealed record GateOptions(string Against)
{
    public string? Project { get; init; }

    public IReadOnlyList<string> Filters { get; init; } = ["*"];

    /// <summary>The benchmark program's own arguments.</summary>
    public ProgramArguments Arguments { get; init; } = new([]);

    public Criteria Criteria { get; init; } = Criteria.Default;

    /// <summary>Whether the base is built with the head's benchmarks.</summary>
    public bool SameBenchmarks { get; init; }

    /// <summary>Files and folders that git ignores, and that both sides need.</summary>
    public IReadOnlyList<string> Included { get; init; } = [];

    /// <summary>Given an error, the file that it misses, if that lies in the user's tree and git ignores it; otherwise null.</summary>
    public Func<string, string?> IgnoredFileIn { get; init; } = _ => null;

    /// <summary>Patterns for the jobs that are left out.</summary>
    public IReadOnlyList<string> SkippedJobs { get; init; } = [];

    /// <summary>How long to measure, builds apart; null if the user does not say.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The limit, or five minutes. Only without a limit does a large project get more.</summary>
    public TimeSpan UsualTimeLimit => TimeLimit ?? TimeSpan.FromMinutes(5);

    /// <summary>The rounds that a benchmark gets before it can pass; null if the user does not say.</summary>
    public int? Rounds { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public Action<string> Progress { get; init; } = _ => { };
}
