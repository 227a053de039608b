namespace OptRec;

/// <summary>The one place that times solvers and checks what they return.</summary>
public static class Referee
{
    /// <summary>Runs a solver, checks that its sequence holds every job once, and recomputes the setup.</summary>
    /// <exception cref="SolverException">The sequence is invalid, or costs less than the solver's own bound.</exception>
    public static Run Run(ISolver solver, Instance instance, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        var start = options.Clock.GetTimestamp();
        var result = solver.Solve(instance, options, cancellation);
        return Check(instance, result, result.SearchSeconds ?? options.Clock.GetElapsedTime(start).TotalSeconds);
    }

    internal static Run Check(Instance instance, SolverResult result, double seconds)
    {
        if (!Sequences.IsPermutation(result.Sequence.AsSpan(), instance.Jobs))
            throw new SolverException($"The solver's sequence does not hold each of the {instance.Jobs} jobs exactly once.");
        if (instance.IsClosed) result = result with { Sequence = [.. Sequences.RotateTo(result.Sequence.AsSpan(), 0)] };
        var run = new Run(instance, result, seconds);
        return run.Setup < run.LowerBound
            ? throw new SolverException(
                FormattableString.Invariant($"The solver's setup {run.Setup} is below its own bound {run.LowerBound}."))
            : run;
    }
}
