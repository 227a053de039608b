using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.PaperGa;
using OptRec.Recombination;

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
    public long Blocks() => Run(1);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Contacts() => Run(2);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Search() => Run(3);

    [Benchmark(OperationsPerInvoke = ParentPairs.RecordedCount)]
    public long Child() => Run(4);

    [Benchmark]
    public int Iteration() => search.Iterate();

    private long Run(int phases)
    {
        long sum = 0;
        foreach (var pair in pairs)
        {
            var (a, b) = pair.SetupB < pair.SetupA ? (pair.B, pair.A) : (pair.A, pair.B);
            kernel.Blocks.Find(a, b);
            if (phases >= 2 && kernel.Blocks.Count > 1) kernel.SumContacts(a, b);
            var change = phases >= 3 && kernel.Blocks.Count > 1 ? kernel.Search(out _) : 0;
            if (phases == 4 && change == 0) a.CopyTo(child, 0);
            else if (phases == 4) kernel.Blocks.WriteChild(a, b, child);
            sum += change + kernel.Blocks.Count;
        }

        return sum;
    }
}
