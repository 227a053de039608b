using BenchmarkDotNet.Attributes;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Solvers;

namespace OptRec.Benchmarks;

/// <summary>One run of each solver to its own end, on one thread: the GAs against the proofs.</summary>
public class WholeSolvers
{
    private ISolver solver = null!;
    private Instance instance = null!;

    public static IEnumerable<string> Instances =>
        Profile.Current.Choose<int>([12], [25, 50], [25, 50, 100, 200, 400]).Select(jobs => $"flowshop:{jobs}");

    [ParamsSource(nameof(Instances), Priority = 0)]
    public string Instance { get; set; } = "";

    [Params("ga-paper", "ga", "mip", "mip-plain", "cpsat", Priority = 1)]
    public string Solver { get; set; } = "";

    internal static bool IsAffordable(string instance, string solver) =>
        Workloads.Load(instance).Jobs <= solver switch { "mip-plain" => 25, "cpsat" => 100, _ => int.MaxValue };

    [GlobalSetup]
    public void Setup() =>
        (solver, instance) = (SolverCatalogue.Create(SolverSpec.Parse(Solver), new PeerPrograms()), Workloads.Load(Instance));

    [Benchmark]
    public decimal Solve() => Referee.Run(solver, instance, new SolveOptions { Threads = 1 }).Setup;
}
