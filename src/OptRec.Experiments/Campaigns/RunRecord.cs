using OptRec.Experiments.Solvers;

namespace OptRec.Experiments.Campaigns;

/// <summary>The objective's best value, in the input's own values, after some seconds.</summary>
internal sealed record Improvement(double Seconds, decimal Setup);

/// <summary>One run as it is stored. A failed run has an error and no setup.</summary>
internal sealed record RunRecord(string Instance, string Solver, int Run, long Seed, string Status, double Seconds)
{
    public static IEnumerable<object?> Header =>
        ["instance", "solver", "seed", "setup", "seconds", "run", "status", "lowerBound", "origin", "error", "value"];

    public decimal? Setup { get; set; }

    /// <summary>The objective's value, where that is not the setup.</summary>
    public decimal? Value { get; set; }

    /// <summary>What the run is judged by.</summary>
    public decimal? Cost => Value ?? Setup;

    public decimal? LowerBound { get; set; }

    public string? Error { get; set; }

    /// <summary>A claim of an outside program that its own answers refute.</summary>
    public string? FalseClaim { get; set; }

    /// <summary>The highest bound that it claimed, which is checked against all runs, and never counts as a proof.</summary>
    public ClaimedBound? ClaimedBound { get; set; }

    /// <summary>True if it overran its time limit.</summary>
    public bool? Late { get; set; }

    public IReadOnlyDictionary<string, string> Notes { get; set; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, long> Counters { get; set; } = new Dictionary<string, long>();

    public IReadOnlyList<string> Sequence { get; set; } = [];

    /// <summary>With several machines: how many jobs of the sequence each has, in turn.</summary>
    public IReadOnlyList<int>? JobsOnMachines { get; set; }

    public IReadOnlyList<Improvement> Trace { get; set; } = [];

    public IReadOnlyList<BlockSample> BlockSamples { get; set; } = [];

    public RunId Id => new(Instance, Solver, Run);

    public string? Origin => Notes.GetValueOrDefault(NoteNames.Origin);

    public static RunRecord Of(RunId id, long seed, Attempt attempt)
    {
        var record = new RunRecord(id.Instance, id.Solver, id.Run, seed, attempt.Run?.Status ?? "failed", attempt.Seconds)
        {
            Late = attempt.Conduct.IsLate ? true : null,
        };
        return attempt.Run is not { } run ? record with { Error = attempt.Failure } : record with
        {
            Setup = run.Setup,
            Value = run.Instance.CostFunction.IsTourLength ? null : run.Value,
            LowerBound = run.LowerBound,
            FalseClaim = attempt.Conduct.FalseClaim,
            ClaimedBound = attempt.Conduct.Bound,
            Notes = run.Result.Notes,
            Counters = run.Result.Counters,
            Sequence = run.Instance.LabelsOf(run.Sequence),
            JobsOnMachines = run.Instance.Plant?.Split(run.Sequence.AsSpan()).Select(jobs => jobs.Count).ToList(),
            Trace =
                [.. run.Result.Trace.Select(point => new Improvement(Math.Round(point.Seconds, 7), run.Instance.CostToValue(point.Setup)))],
            BlockSamples = run.Result.BlockSamples,
        };
    }

    /// <summary>What some runs on one instance establish together.</summary>
    public static Bracket BracketOf(IReadOnlyCollection<RunRecord> runs) => new(runs.Max(run => run.LowerBound), runs.Min(run => run.Cost));

    /// <summary>What the solver claimed and the best known value refutes, in words, or null.</summary>
    public string? Refutation(decimal? bestKnown) => FalseClaim ?? ClaimedBound?.RefutedBy(bestKnown)
        ?? (LowerBound is { } bound ? new ClaimedBound(bound, IsOptimum: bound == Cost).RefutedBy(bestKnown) : null);

    /// <summary>The row of <c>runs.csv</c>, which stays on one line.</summary>
    public IEnumerable<object?> Row() =>
        [Instance, Solver, Seed, Setup, Seconds, Run, Status, LowerBound, Origin, Error?.ReplaceLineEndings(" "), Cost];

    /// <summary>The best cost at a moment of the run, or null before its first sequence.</summary>
    public decimal? CostAt(double seconds) => seconds >= Seconds ? Cost : Trace.LastOrDefault(point => point.Seconds <= seconds)?.Setup;
}
