namespace OptRec;

/// <summary>The one place that times solvers and checks what they return.</summary>
public static class Referee
{
    /// <summary>Runs a solver, checks that its sequence holds every job once, and recomputes its cost.</summary>
    /// <exception cref="InputException">The solver does not serve the instance's objective.</exception>
    /// <exception cref="SolverException">The sequence is invalid, or costs less than the solver's own bound.</exception>
    public static Run Run(ISolver solver, Instance instance, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        RequireServes(solver, instance);
        var start = options.Clock.GetTimestamp();
        var result = SetupEquivalent.Applies(solver, instance)
            ? new SetupEquivalent(instance).Solve(solver, options, cancellation)
            : solver.Solve(instance, options, cancellation);
        return Check(instance, result, result.SearchSeconds ?? options.Clock.GetElapsedTime(start).TotalSeconds);
    }

    internal static bool Serves(ISolver solver, Instance instance) =>
        instance.Plant is null ? solver.Serves(instance.Objective) : solver.ServesSeveralMachines(instance.Objective);

    internal static void RequireServes(ISolver solver, Instance instance, string? name = null)
    {
        var (objective, isPlant) = (instance.CostFunction, instance.Plant is not null);
        if (Serves(solver, instance) || SetupEquivalent.Applies(solver, instance)) return;
        throw new InputException(
            $"The solver {name ?? solver.GetType().Name} does not minimise {objective.Name}{(isPlant ? " on several machines" : "")}. "
            + $"{objective.OtherSolvers}.");
    }

    /// <summary>Also refuses, before any run, what cannot be posed to an outside program.</summary>
    internal static void RequireFit(ISolver solver, Instance instance, string name)
    {
        RequireServes(solver, instance, name);
        (solver as IOutsideSolver)?.RequireFit(SetupEquivalent.Given(solver, instance));
    }

    internal static Run Check(Instance instance, SolverResult result, double seconds)
    {
        if (!Sequences.IsPermutation(result.Sequence.AsSpan(), instance.Jobs))
            throw new SolverException($"The solver's sequence does not hold each of the {instance.Jobs} jobs exactly once.");
        if (instance.Plant is { } plant) result = result with { Sequence = [.. Plant.Join(plant.Split(result.Sequence.AsSpan()))] };
        else if (instance.IsClosed) result = result with { Sequence = [.. Sequences.RotateTo(result.Sequence.AsSpan(), 0)] };
        var run = new Run(instance, result, seconds);
        return run.Value < run.LowerBound
            ? throw new SolverException(
                $"The solver's {Choices.Name(instance.Objective)} {Show.Value(run.Value)} "
                + $"is below its own bound {Show.Value(run.LowerBound)}.")
            { Kind = FaultKind.FalseBound }
            : run;
    }
}
