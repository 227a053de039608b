using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Benchmarks;

/// <summary>The kernel against n, on uniformly random parents.</summary>
public class BySize
{
    private PairCycle cycle = null!;

    public static IEnumerable<int> Sizes => Profile.Current.Choose<int>([36], [36, 443, 4000], [36, 100, 200, 443, 1000, 2000, 4000]);

    [ParamsSource(nameof(Sizes), Priority = 0)]
    public int Jobs { get; set; }

    [Params(Operators.Yardstick, "auto", "gray", "enumerate", Priority = 1)]
    public string Operator { get; set; } = "";

    [GlobalSetup]
    public void Setup() => cycle = new(Operator, Workloads.Uniform(Jobs), ParentPairs.Random(Workloads.Uniform(Jobs), 200_000 / Jobs));

    [Benchmark]
    public long Cross() => cycle.Next().Setup;
}
