using OptRec.Crossovers;

namespace OptRec.Benchmarks.Inputs;

/// <summary>
/// The crossovers in the tables: the built-in ones, the yardstick, and every <see cref="ICrossover"/> added to this project.
/// </summary>
internal static class Operators
{
    public const string Yardstick = "evaluate";

    private static readonly Dictionary<string, Type> Added = typeof(Operators).Assembly.GetTypes()
        .Where(type => type is { IsNested: false, IsAbstract: false } && type.IsAssignableTo(typeof(ICrossover)))
        .ToDictionary(type => type.Name);

    public static IEnumerable<string> Names => [Yardstick, .. ForSetups, .. Added.Keys];

    /// <summary>The built-in crossovers for one machine.</summary>
    public static IEnumerable<string> ForSetups =>
        Enum.GetValues<CrossoverKind>().Except([CrossoverKind.Machine, CrossoverKind.None]).Select(Choices.Name);

    public static ICrossover Create(string name, Instance instance) =>
        name == Yardstick ? new Evaluation(instance)
        : Added.TryGetValue(name, out var type) ? (ICrossover)Activator.CreateInstance(type, instance)!
        : Choices.Parse<CrossoverKind>("The operator", name).Create(instance);

    /// <summary>The child's mean gain over the better parent, in percent. Each child is checked.</summary>
    public static double MeanGain(string name, Instance instance, ParentPair[] pairs)
    {
        var (crossover, child, random) = (new CheckedCrossover(instance, Create(name, instance)), new int[instance.Jobs],
            new RandomSource(1));
        return pairs.Average(pair => 100 * (1 - ((double)pair.Cross(crossover, child, random).Setup / Math.Min(pair.SetupA, pair.SetupB))));
    }

    /// <summary>One plain evaluation of a sequence, through the same call as a crossover.</summary>
    private sealed class Evaluation(Instance instance) : ICrossover
    {
        public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random) => new(instance.Cost(a.Sequence));
    }
}
