using OptRec.Crossovers;
using OptRec.LeastSetup;
using OptRec.Machines;
using OptRec.Problems;
using OptRec.Tardiness;

namespace OptRec;

/// <summary>The register of problems.</summary>
internal static class KnownProblems
{
    // The first that covers an instance has it.
    private static readonly IProblem[] All = [new PlantProblem(), new SetupProblem(), new TardinessProblem()];

    extension(Instance instance)
    {
        public IProblem Problem => Find(instance, instance.Objective);

        /// <summary>The same jobs under another objective.</summary>
        public Instance Under(Objective objective) => instance.JudgedBy(posed => Find(posed, objective).CostOf(posed, objective));
    }

    /// <summary>The built-in crossovers trust their parents to be permutations, so they stay internal.</summary>
    public static ICrossover Create(this CrossoverKind kind, Instance instance, CancellationToken cancellation = default) =>
        instance.Problem.Crossover(kind, instance, cancellation);

    private static IProblem Find(Instance instance, Objective objective) => All.First(problem => problem.Covers(instance, objective));
}
