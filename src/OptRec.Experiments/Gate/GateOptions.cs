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

    /// <summary>How long to measure, builds apart.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The rounds that a benchmark gets before it can pass.</summary>
    public int Rounds { get; init; } = 6;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public Action<string> Progress { get; init; } = _ => { };
}
