using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Benchmarks;
using OptRec.Ga;

namespace OptRec.Benchmarks.Gate;

/// <summary>
/// What the timed gate compares. Every call does the same work, so that any turn can be compared with its neighbour.
/// </summary>
public class TimedGate
{
    private readonly GaSolver ga = new(new GaOptions { Restarts = 1 });
    private PairCycle cycle = null!;
    private Instance instance = null!;

    [GlobalSetup(Target = nameof(RecordedPairs))]
    public void Record() => cycle = new("auto", Workloads.Uniform(100), ParentPairs.Recorded(Workloads.Uniform(100)));

    [GlobalSetup(Target = nameof(RandomPairs))]
    public void Draw() => cycle = new("auto", Workloads.Uniform(200), ParentPairs.Random(Workloads.Uniform(200), 256));

    [GlobalSetup(Target = nameof(ManyBlocks))]
    public void Chain() =>
        cycle = new("auto", Workloads.Uniform(100), ParentPairs.WithBlocks(Workloads.Uniform(100), 50, chain: true, 256));

    [GlobalSetup(Target = nameof(Ga))]
    public void Load() => instance = Workloads.Load("families:40");

    [Benchmark]
    public long RecordedPairs() => cycle.Round();

    [Benchmark]
    public long RandomPairs() => cycle.Round();

    [Benchmark]
    public long ManyBlocks() => cycle.Round();

    [Benchmark]
    public int Ga() => ga.Solve(instance, new SolveOptions(), default).Sequence[0];
}
