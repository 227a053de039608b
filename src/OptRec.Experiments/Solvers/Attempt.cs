namespace OptRec.Experiments.Solvers;

/// <summary>One of many runs: it ends in a checked run or in a failure, and never stops the others.</summary>
internal sealed record Attempt(Run? Run, string? Failure, double Seconds)
{
    public static Attempt Make(ISolver solver, Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var start = options.Clock.GetTimestamp();
        try
        {
            var run = Referee.Run(solver, instance, options, cancellation).RequireAllowed();
            return new(run, null, run.Seconds);
        }
        catch (Exception e)
        {
            var cause = e is SolverException or InputException ? e.Message : $"{e.GetType().Name}: {e.Message}";
            return new(null, cause, options.Clock.GetElapsedTime(start).TotalSeconds);
        }
    }
}
