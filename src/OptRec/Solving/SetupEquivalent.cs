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
        instance.CostFunction.AboveSetup is not null && solver.Serves(Objective.Setup);

    public SolverResult Solve(ISolver solver, SolveOptions options, CancellationToken cancellation)
    {
        var shifted = options with { Target = options.Target - instance.CostToValue(work), Certify = false };
        var result = solver.Solve(bySetup, shifted, cancellation);
        return result with
        {
            LowerBound = result.LowerBound is { } bound ? CostOf(bound) : null,
            Trace = [.. result.Trace.Select(point => point with { Setup = CostOf(point.Setup) })],
        };
    }

    private long CostOf(long setup) => bySetup.UsesForbiddenSwitch(setup)
        ? instance.CostFunction.ForbiddenCost!.Value
        : work + instance.ToUnits(bySetup.ToValue(setup));
}
