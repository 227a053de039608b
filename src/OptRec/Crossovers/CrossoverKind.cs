using OptRec.Crossovers.ByArcs;
using OptRec.Crossovers.ByPosition;

namespace OptRec.Crossovers;

/// <summary>The built-in crossovers.</summary>
public enum CrossoverKind
{
    /// <summary>Optimal recombination by position, tuned.</summary>
    Auto,

    /// <summary>Optimal recombination by position, by the paper's Gray-code walk.</summary>
    Gray,

    /// <summary>Optimal recombination by position, evaluating every child in full.</summary>
    Enumerate,

    /// <summary>Cycle crossover.</summary>
    Cx,

    /// <summary>Order crossover.</summary>
    Ox,

    /// <summary>Partially mapped crossover.</summary>
    Pmx,

    /// <summary>Optimal recombination by adjacency.</summary>
    Adjacency,

    /// <summary>Directed edge assembly crossover.</summary>
    Eax,
}

/// <summary>Creates the built-in crossovers. They trust their parents to be permutations, so they stay internal.</summary>
internal static class BuiltInCrossovers
{
    /// <summary>The parents' and the child's <c>Setup</c> is then their cost under the instance's objective.</summary>
    public static ICrossover Create(this CrossoverKind kind, Instance instance, CancellationToken cancellation = default) =>
        instance.Objective == Objective.Setup ? ForSetup(kind, instance, cancellation) : ForTardiness(kind, instance, cancellation);

    private static ICrossover ForTardiness(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Auto => new TardinessRecombination(instance, cancellation),
        CrossoverKind.Enumerate => new EnumerateRecombination(instance, cancellation),
        CrossoverKind.Eax => new TardinessAssembly(instance),
        CrossoverKind.Gray or CrossoverKind.Adjacency =>
            throw new InputException($"'{Choices.Name(kind)}' is optimal only for setups. Under tardiness, use auto or enumerate."),
        _ => new Recosted(instance, ForSetup(kind, instance, cancellation)),
    };

    private static ICrossover ForSetup(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Auto => new AutoRecombination(instance),
        CrossoverKind.Gray => new GrayRecombination(instance, cancellation),
        CrossoverKind.Enumerate => new EnumerateRecombination(instance, cancellation),
        CrossoverKind.Cx => new CycleCrossover(instance),
        CrossoverKind.Ox => new OrderCrossover(instance),
        CrossoverKind.Pmx => new PartiallyMappedCrossover(instance),
        CrossoverKind.Adjacency => ArcCrossover.Adjacency(instance),
        CrossoverKind.Eax => ArcCrossover.EdgeAssembly(instance),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
