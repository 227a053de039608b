namespace OptRec;

/// <summary>
/// On one machine that never waits, the makespan is the setup plus a constant. A solver of the setup gets that problem, and its
/// bound and trace are shifted back.
/// </summary>
internal sealed class SetupEquivalent(Instance instance)
{
    private readonly Instance bySetup = instance.On(instance.Machine);
    private readonly long work = instance.CostFunction.AboveSetup!.Value;

    public static bool Applies(ISolver solver, Instance instance) =>
        instance.CostFunction.AboveSetup is not null && solver.Serves(Objective.Setup)
        && (solver as IOutsideSolver)?.TakesMakespan(instance) != true;

    /// <summary>The instance that a solver is given for this one.</summary>
    public static Instance Given(ISolver solver, Instance instance) => Applies(solver, instance) ? instance.On(instance.Machine) : instance;

    public SolverResult Solve(ISolver solver, SolveOptions options, CancellationToken cancellation)
    {
        var shifted = options with { Target = options.Target - instance.CostToValue(work), Certify = false };
        var result = solver.Solve(bySetup, shifted, cancellation);
        var claimed = result.Conduct.Bound is { } claim ? claim with { Value = claim.Value + instance.CostToValue(work) } : null;
        return result with
        {
            Conduct = result.Conduct with { Bound = claimed },
            LowerBound = result.LowerBound is { } bound ? CostOf(bound) : null,
            Trace = [.. result.Trace.Select(point => point with { Setup = CostOf(point.Setup) })],
        };
    }

    private long CostOf(long setup) => bySetup.UsesForbiddenSwitch(setup)
        ? instance.CostFunction.ForbiddenCost!.Value
        : work + instance.ToUnits(bySetup.ToValue(setup));
}
