using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;
using OptRec.Experiments.Benchmarks;
using OptRec.PaperGa;

namespace OptRec.Benchmarks;

/// <summary>
/// <c>auto</c> on recorded pairs, stopped after each phase. A phase needs the state that the one before it leaves, so its own cost
/// is the difference of two rows. Last comes a whole iteration of the paper's GA, with mutation.
/// </summary>
public class Phases
{
    private ParentPair[] pairs = [];
    private AutoRecombination kernel = null!;
    private PaperGaSearch search = null!;
    private int[] child = [];

    public static IEnumerable<string> Instances =>
        Workloads.Names.Where(name => name is "uniform:100" or "uniform:443" or "ftv35" or "kro124p" or "rbg443");

    [ParamsSource(nameof(Instances))]
    public string Instance { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var instance = Workloads.Load(Instance);
        (pairs, kernel, child) = (ParentPairs.Recorded(instance), new AutoRecombination(instance), new int[instance.Jobs]);
    }

    [GlobalSetup(Target = nameof(Iteration))]
    public void SetupIteration() => search = PaperIterations.Start(Workloads.Load(Instance));

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Blocks() => Run(Phase.Blocks);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Contacts() => Run(Phase.Contacts);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Search() => Run(Phase.Search);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Child() => Run(Phase.Child);

    [Benchmark]
    public int Iteration() => search.Iterate();

    private long Run(Phase last)
    {
        long sum = 0;
        foreach (var pair in pairs)
            sum += kernel.RunUpTo(last, new Parent(pair.A, pair.SetupA), new Parent(pair.B, pair.SetupB), child).Setup;
        return sum;
    }
}
