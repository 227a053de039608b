using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Crossovers.ByPosition;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Benchmarks;

/// <summary>Every crossover, and the yardstick, on pairs recorded from real runs of <c>ga-paper</c>.</summary>
public class Recorded
{
    // The exhaustive forms are left out where one round of the pairs would take more steps than this.
    private const double MostSteps = 3e8;
    private PairCycle cycle = null!;

    public static IEnumerable<string> Instances => Workloads.Names;

    public static IEnumerable<string> Names => Operators.Names;

    [ParamsSource(nameof(Instances), Priority = 0)]
    public string Instance { get; set; } = "";

    [ParamsSource(nameof(Names), Priority = 1)]
    public string Operator { get; set; } = "";

    internal static bool IsAffordable(string instance, string name)
    {
        if (name is not ("gray" or "enumerate")) return true;
        var (blocks, children) = ParentPairs.Size(ParentPairs.Recorded(Workloads.Load(instance)));
        return name == "gray"
            ? blocks <= GrayRecombination.MaxBlocks && children <= MostSteps
            : blocks <= EnumerateRecombination.MaxBlocks && children * Workloads.Load(instance).Jobs <= MostSteps;
    }

    [GlobalSetup]
    public void Setup() => cycle = new(Operator, Workloads.Load(Instance), ParentPairs.Recorded(Workloads.Load(Instance)));

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Cross() => cycle.Round();
}
