using OptRec.Crossovers.ByPosition;

namespace OptRec.Crossovers;

/// <summary>The crossovers that look only at positions and order, and so serve every objective.</summary>
internal static class GeneralCrossovers
{
    public static ICrossover Create(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Enumerate => new EnumerateRecombination(instance, cancellation),
        CrossoverKind.Cx => ObjectiveAdapter.Around(new CycleCrossover(instance), instance),
        CrossoverKind.Ox => ObjectiveAdapter.Around(new OrderCrossover(instance), instance),
        CrossoverKind.Pmx => ObjectiveAdapter.Around(new PartiallyMappedCrossover(instance), instance),
        CrossoverKind.None => new NoCrossover(),
        CrossoverKind.Machine => throw new InputException("Recombination by machine needs several machines. Pass --machines, or use auto."),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
