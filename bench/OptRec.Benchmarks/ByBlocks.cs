using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Crossovers.ByPosition;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Benchmarks;

/// <summary>The kernel against q at n = 100, on a sparse contact graph and on a dense one.</summary>
public class ByBlocks
{
    private PairCycle cycle = null!;

    public static IEnumerable<int> Counts =>
        Profile.Current.Choose<int>([4], [0, 2, 8, 20, 50], [0, 1, 2, 3, 4, 6, 8, 12, 16, 20, 24, 32, 50]);

    [Params("chain", "scattered", Priority = 0)]
    public string Layout { get; set; } = "";

    [ParamsSource(nameof(Counts), Priority = 1)]
    public int Blocks { get; set; }

    [Params("auto", "gray", "enumerate", Priority = 2)]
    public string Operator { get; set; } = "";

    // enumerate's cost does not depend on the layout, and at its limit one call takes seconds.
    internal static bool IsAffordable(string layout, int blocks, string name) => name == "auto"
        || (blocks <= EnumerateRecombination.MaxBlocks && (name == "gray" || layout == "chain"));

    [GlobalSetup]
    public void Setup() =>
        cycle = new(Operator, Workloads.Uniform(100), ParentPairs.WithBlocks(Workloads.Uniform(100), Blocks, Layout == "chain", 1024));

    [Benchmark]
    public long Cross() => cycle.Next().Setup;
}
