using OptRec.Crossovers;

namespace OptRec.Tardiness.Crossovers;

/// <summary>The built-in crossovers under tardiness.</summary>
internal static class TardinessCrossovers
{
    public static ICrossover Create(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Auto => new TardinessRecombination(instance, cancellation),
        CrossoverKind.Eax => new TardinessAssembly(instance),
        CrossoverKind.Gray or CrossoverKind.Adjacency =>
            throw new InputException($"'{Choices.Name(kind)}' is optimal only for setups. Under tardiness, use auto or enumerate."),
        _ => GeneralCrossovers.Create(kind, instance, cancellation),
    };
}
