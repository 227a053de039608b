using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Benchmarks;

/// <summary><c>auto</c> at the most blocks that parents can have, q = n/2, in a chain.</summary>
public class LongChain
{
    private PairCycle cycle = null!;

    public static IEnumerable<int> Sizes => Profile.Current.Choose<int>([200], [2000], [200, 2000, 4000]);

    [ParamsSource(nameof(Sizes))]
    public int Jobs { get; set; }

    [GlobalSetup]
    public void Setup() =>
        cycle = new("auto", Workloads.Uniform(Jobs), ParentPairs.WithBlocks(Workloads.Uniform(Jobs), Jobs / 2, chain: true, 64));

    [Benchmark]
    public long Cross() => cycle.Next().Setup;
}
