using OptRec.Benchmarks.Inputs;
using OptRec.Exact;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.PaperGa;
using OptRec.Tours;

namespace OptRec.Benchmarks.Gate;

/// <summary>Figures that are the same on every machine: allocations in steady state, work counters and solution quality.</summary>
internal static class ExactFigures
{
    private static readonly string[] Instances = ["uniform:80", "families:80", "flowshop:80", "crane:80"];

    public static SortedDictionary<string, long> Measure() => new(
        Instances.SelectMany(
            name => Kernel(Workloads.Load(name)).Concat(Solvers(Workloads.Load(name))),
            (name, figure) => ($"{name} {figure.Name}", figure.Value))
            .Concat(Tardiness("tardiness:40"))
            .Concat(List("orders:30:4"))
            .Concat(Machines("machines:30x4:3"))
            .ToDictionary(),
        StringComparer.Ordinal);

    private static IEnumerable<(string Name, long Value)> Kernel(Instance instance)
    {
        var pairs = ParentPairs.Recorded(instance);
        foreach (var name in Operators.ForSetups)
        {
            // The forms that walk all children get pairs with few.
            var cycle = new PairCycle(name, instance, name is "gray" or "enumerate" ? ParentPairs.Random(instance, 64) : pairs);
            yield return ($"{name} setups", cycle.Round());
            yield return ($"{name} bytes", Allocated(() => cycle.Round()));
        }

        var wide = new PairCycle("auto", instance, ParentPairs.WithBlocks(instance, instance.Jobs / 2, chain: false, 16));
        yield return ("auto on n/2 blocks setups", wide.Round());
        yield return ("auto on n/2 blocks bytes", Allocated(() => wide.Round()));

        var search = PaperIterations.Start(instance);
        yield return ("ga-paper iteration bytes", Allocated(() =>
        {
            for (var i = 0; i < 1000; i++) search.Iterate();
        }));
        yield return ("ga generation bytes", GenerationBytes(instance));
    }

    private static IEnumerable<(string Name, long Value)> Tardiness(string name)
    {
        var instance = Workloads.Load(name);
        var cycle = new PairCycle("auto", instance, ParentPairs.Recorded(instance));
        yield return ($"{name} auto costs", cycle.Round());
        yield return ($"{name} auto bytes", Allocated(() => cycle.Round()));
        var run = Referee.Run(new GaSolver(new() { Restarts = 1 }), instance);
        yield return ($"{name} ga cost", run.Cost);
        yield return ($"{name} ga children", run.Result.Counters["children"]);
        yield return ($"{name} dp bound", Referee.Run(new DpSolver(), instance).Result.LowerBound ?? 0);
    }

    private static IEnumerable<(string Name, long Value)> List(string name)
    {
        var proof = Referee.Run(new DpSolver(), Workloads.Load(name));
        yield return ($"{name} dp bound", proof.Result.LowerBound ?? 0);
    }

    private static IEnumerable<(string Name, long Value)> Machines(string name)
    {
        var instance = Workloads.Load(name);
        var pairs = ParentPairs.Recorded(instance);
        foreach (var crossover in (string[])["auto", "machine"])
        {
            var cycle = new PairCycle(crossover, instance, pairs);
            yield return ($"{name} {crossover} costs", cycle.Round());
            yield return ($"{name} {crossover} bytes", Allocated(() => cycle.Round()));
        }

        yield return ($"{name} auto bound", Referee.Run(new AutoSolver(), instance).Result.LowerBound ?? 0);
    }

    // A back end's path through the integer model may differ between platforms, so of mip only the optimum is recorded.
    private static IEnumerable<(string Name, long Value)> Solvers(Instance instance)
    {
        foreach (var (name, solver) in new (string, ISolver)[] { ("ga-paper", new PaperGaSolver()), ("ga", new GaSolver()) })
        {
            var runs = Enumerable.Range(1, 3).Select(seed => Referee.Run(solver, instance, new SolveOptions { Seed = seed })).ToList();
            yield return ($"{name} setups", runs.Sum(run => run.Units));
            foreach (var counter in runs[0].Result.Counters.Keys)
                yield return ($"{name} {counter}", runs.Sum(run => run.Result.Counters[counter]));
        }

        yield return ("mip bound", Referee.Run(new MipSolver(), instance).Result.LowerBound ?? 0);
    }

    private static long GenerationBytes(Instance instance)
    {
        var (random, settings, assignment) = (new RandomSource(1), new GaOptions(), Assignment.Solve(instance, () => false));
        var budget = new Budget(instance, new SolveOptions(), default);
        var breeder = new Breeder(instance.Nodes, settings, Symmetry.None, new(instance.Matrix, instance.Nodes), budget);
        var lists = new CandidateLists(instance, assignment, settings.Candidates, random);
        var population = new Population(32, settings.Selection, [breeder], lists, random, budget);
        population.Start(assignment, goal: -1);
        population.Advance();
        return Allocated(() => population.Advance());
    }

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
