namespace OptRec.Experiments.Solvers;

/// <summary>One of many runs: it ends in a checked run or in a failure, and never stops the others.</summary>
internal sealed record Attempt(Run? Run, string? Failure, double Seconds)
{
    public long Seed { get; init; }

    /// <summary>For an outside program, whether it failed or not.</summary>
    public Conduct Conduct { get; init; } = Conduct.None;

    /// <summary>Where the program's files are, if they were kept.</summary>
    public KeptRun? Kept { get; init; }

    public static Attempt Make(ISolver solver, Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var start = options.Clock.GetTimestamp();
        try
        {
            var run = Referee.Run(solver, instance, options, cancellation).RequireAllowed();

            // A transcript may hold megabytes, and the runs are kept until the end.
            var slim = run with { Result = run.Result with { Conduct = run.Result.Conduct with { Transcript = null } } };
            return new(slim, null, run.Seconds) { Seed = options.Seed, Conduct = run.Result.Conduct };
        }
        catch (Exception e)
        {
            var cause = e is SolverException or InputException ? e.Message : $"{e.GetType().Name}: {e.Message}";
            return new(null, cause, options.Clock.GetElapsedTime(start).TotalSeconds)
            {
                Seed = options.Seed,
                Conduct = (e as SolverException)?.Conduct ?? Conduct.None,
            };
        }
    }

    /// <summary>Its failure, or a claim that the best known value refutes; otherwise null.</summary>
    public string? Fault(decimal? bestKnown) => Failure ?? Run!.FalseClaim(bestKnown);
}
