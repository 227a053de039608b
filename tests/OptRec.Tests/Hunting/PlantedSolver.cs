using OptRec.Exact;
using OptRec.Ga;

namespace OptRec.Tests.Hunting;

/// <summary>A solver that finds the optimum of a small instance, and then spoils its result as a test says.</summary>
internal sealed class PlantedSolver(Func<Instance, SolveOptions, SolverResult, SolverResult> spoil) : ISolver
{
    public bool Serves(Objective objective) => true;

    public bool ServesSeveralMachines(Objective objective) => true;

    public static bool HasSetup(Instance instance, Predicate<long> test) => Enumerable.Range(0, instance.Jobs)
        .Any(from => Enumerable.Range(0, instance.Jobs).Any(to => from != to && test(instance.Setup(from, to))));

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        ISolver sound = instance.Machines > 1 || instance.Objective != Objective.Setup ? new DpSolver() : new GaSolver();
        return spoil(instance, options, sound.Solve(instance, options with { Seed = 1 }, cancellation) with { LowerBound = null });
    }
}
