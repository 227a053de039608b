using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Benchmarks;

/// <summary>The crossovers for several machines, and the yardstick, on pairs recorded from real runs of <c>ga-paper</c>.</summary>
public class SeveralMachines
{
    private PairCycle cycle = null!;

    public static IEnumerable<string> Instances =>
        Profile.Current.Choose<string>(["machines:12x3:3"], ["machines:50x10:3"], ["machines:50x10:3"]);

    [ParamsSource(nameof(Instances), Priority = 0)]
    public string Instance { get; set; } = "";

    [Params(Operators.Yardstick, "auto", "machine", "ox", "pmx", Priority = 1)]
    public string Operator { get; set; } = "";

    [GlobalSetup]
    public void Setup() => cycle = new(Operator, Workloads.Load(Instance), ParentPairs.Recorded(Workloads.Load(Instance)));

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Cross() => cycle.Round();
}
