namespace OptRec;

/// <summary>The seed and the limits of one run.</summary>
public sealed record SolveOptions
{
    /// <summary>The seed of all randomness.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The wall time allowed, preprocessing included; null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Stop when the objective is this value or less, in the input's own values.</summary>
    public decimal? Target { get; init; }

    /// <summary>The most threads to use; null leaves it to the solver.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to keep a proof for <see cref="SolverResult.WriteCertificate"/>, if the solver can.</summary>
    public bool Certify { get; init; }

    /// <summary>Receives a line of text now and then during long work.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>The clock behind time limits and timings.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The seconds after which an outside program is ended, in place of its time limit and a grace.</summary>
    internal double? Patience { get; init; }

    /// <summary>The threads of our own searches: one unless more are asked for, and no more than there are cores.</summary>
    internal int UsableThreads => Math.Clamp(Threads ?? 1, 1, Environment.ProcessorCount);

    /// <summary>How often a GA must reach its best cost again. A time limit or a target says that the user will wait.</summary>
    internal int Confirmations => TimeLimit is null && Target is null ? 3 : 8;
}
