using OptRec.Catalogues;
using OptRec.Crossovers;
using OptRec.Exact;
using OptRec.Experiments;
using OptRec.Ga;
using OptRec.PaperGa;
using OptRec.Recombination;
using OptRec.Tardiness;
using OptRec.Tardiness.Dp;

namespace OptRec.Tests.Due;

public class TardinessSolverTests : Scratch
{
    [Theory]
    [InlineData("dp", 400)]
    [InlineData("ga", 200)]
    [InlineData("cpsat", 40)]
    [InlineData("unaided dp", 400)]
    public void Solvers_agree_with_brute_force(string name, int cases)
    {
        for (var seed = 0; seed < Sweep.Of(cases); seed++)
        {
            var sample = new TardyCase(seed, 1 + (seed / 2 % (name == "cpsat" ? 5 : 7)), Write);
            var run = Referee.Run(Create(name), sample.Instance, new SolveOptions { Threads = 1 });
            var (best, found) = (sample.Best, sample.Judge(run));
            Assert.True(best?.Tardiness == found?.Tardiness, $"seed {seed}: {best} and {found}");
            if (best is null && name != "ga") Assert.Throws<InputException>(run.RequireFeasible);
            if (best is null) continue;
            Assert.Equal(found, (run.Value, run.Setup));
            Assert.True(run.IsOptimal || name == "ga", $"seed {seed}");
            if (name == "ga") Assert.Equal(best, found);
        }
    }

    [Fact]
    public void Narrow_passes_and_rough_prices_never_overstate_the_bound()
    {
        var dropped = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var instance = InstanceGenerator.GenerateTardiness(12, seed);
            var (model, optimum) = (TardinessModel.Of(instance), Referee.Run(new GaSolver(), instance).Cost);
            var twins = new TwinOrder(model);
            var (grid, random) = (new TimeGrid(model, twins, (2 * optimum) + 1), new RandomSource(seed));
            var prices = Enumerable.Range(0, model.End).Select(job => grid.Jobs.Contains(job) ? random.Next(3000) - 500f : 0).ToArray();
            var search =
                new LabelSearch<ulong>(model, twins, new CompletionBound(model, grid, prices), new Budget(instance, new(), default));
            var narrow = search.Run(2 * optimum + 1, 200).Bound;
            dropped += narrow < optimum ? 1 : 0;
            Assert.InRange(narrow, 0, optimum);
            var (bound, sequence) = search.Run(optimum + 1, 1 << 20);
            Assert.Equal((optimum, optimum), (bound, instance.Cost(sequence)));
        }

        Assert.InRange(dropped, 3, 12);
    }

    [Fact]
    public void Recombination_finds_the_best_child_without_allocating()
    {
        for (var seed = 0; seed < Sweep.Of(200); seed++)
        {
            var (instance, random) = (new TardyCase(seed, 4 + (seed % 45), Write).Instance, new RandomSource(seed));
            int[] a = Sequences.Identity(instance.Jobs), child = new int[instance.Jobs];
            random.Shuffle(a.AsSpan(TardinessModel.Of(instance).FirstFree));
            int[] b = [.. a];
            for (var swaps = 0; swaps < 2 + (seed % 14); swaps++)
            {
                var (i, j) = seed % 2 == 0 || 2 * swaps + 2 >= b.Length ? random.TwoDistinct(b.Length - 1) : (2 * swaps, 2 * swaps + 1);
                (b[i + 1], b[j + 1]) = (b[j + 1], b[i + 1]);
            }

            var best = Recombiner.Enumerate(
                a, b, sequence => (instance.Cost(sequence), TardinessModel.Of(instance).Evaluate(sequence).Clock)).Cost;
            var crossover = CrossoverKind.Auto.Create(instance);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var offspring = crossover.Cross(new(a, instance.Cost(a)), new(b, instance.Cost(b)), child, random);
            Assert.True(seed == 0 || before == GC.GetAllocatedBytesForCurrentThread());
            Assert.Equal(best, (offspring.Setup, TardinessModel.Of(instance).Evaluate(child).Clock));
            Assert.Equal(offspring.Setup, instance.Cost(child));
            Assert.All(child.Index(), entry => Assert.True(entry.Item == a[entry.Index] || entry.Item == b[entry.Index]));
        }
    }

    [Fact]
    public void Recombination_need_not_write_all_children()
    {
        var instance = InstanceGenerator.GenerateTardiness(80, 3);
        var a = Sequences.Identity(instance.Jobs);
        var child = Recombiner.Recombine(instance, a, [.. a.Select(job => job == 0 ? 0 : ((job - 1) ^ 1) + 1)]);
        Assert.Equal((40, true), (child.Blocks.Length, child.IsOptimal));
    }

    [Fact]
    public void Every_crossover_serves_both_GAs()
    {
        var instance = InstanceGenerator.GenerateTardiness(12, 3);
        var optimum = Referee.Run(new DpSolver(), instance).Value;
        foreach (var crossover in Enum.GetValues<GaCrossover>().Except([GaCrossover.Adjacency, GaCrossover.Both]))
            Assert.Equal(optimum, Referee.Run(new GaSolver(new() { Crossover = crossover }), instance).Value);
        foreach (var crossover in Enum.GetValues<CrossoverKind>()
            .Except([CrossoverKind.Adjacency, CrossoverKind.Gray, CrossoverKind.Machine, CrossoverKind.None]))
        {
            var run = Referee.Run(new PaperGaSolver(new() { Crossover = crossover, Mutation = Mutation.Shift }), instance);
            Assert.InRange(run.Value, optimum, 1.1m * optimum);
            Assert.Equal(run.Cost, run.Result.Trace[^1].Setup);
        }
    }

    [Fact]
    public void A_long_schedule_beats_the_order_of_its_due_dates()
    {
        var instance = InstanceGenerator.GenerateTardiness(1000, 3);
        int[] byDueDate = [.. Enumerable.Range(0, instance.Jobs).OrderBy(job => job == 0 ? -1 : TardinessModel.Of(instance).Due[job])];
        var target = 0.9m * instance.Cost(byDueDate);
        Assert.InRange(Referee.Run(new GaSolver(), instance, new SolveOptions { Target = target }).Value, 0, target);
    }

    [Fact]
    public void A_solver_that_does_not_say_so_is_never_given_tardiness()
    {
        var instance = Samples.Load("tardiness20");
        foreach (var solver in new ISolver[] { FakeSolver.Shuffler, new MipSolver(), new BranchCutSolver() })
        {
            Assert.Contains("does not minimise tardiness", Assert.Throws<InputException>(() => Verifier.Verify(instance, solver)).Message);
            var campaign = new Campaign([new("a", instance)], [new("b", solver)]) { Exact = null };
            Assert.Throws<InputException>(() => campaign.Run(At("results")));
        }

        Assert.False(Directory.Exists(At("results")));
        Assert.Throws<InputException>(() => Referee.Run(new DpSolver(), Samples.Load("uniform:5")));
    }

    [Fact]
    public void A_cost_that_could_overflow_is_refused()
    {
        var instance = Instance.Create(2, (_, _) => 1, processingTimes: [1e12m, 1e12m]);
        Assert.Contains("overflow", Assert.Throws<InputException>(() => instance.WithDueDates([0, 0], [1e9m, 1])).Message);
        Assert.Equal(3e12m + 1, Referee.Run(new AutoSolver(), instance.WithDueDates([0, 0])).Value);
    }

    [DataFact("wtsds")]
    public void The_published_instances_match_the_catalogue_and_one_is_proven()
    {
        var all = new InstanceLocator(Data.Find("wtsds"), new() { Warn = Assert.Fail }).Load("wtsds");
        Assert.Equal(120, all.Count);
        var result = Verifier.Verify(all[80].Instance, new GaSolver(), new() { Runs = 1 });
        Assert.Equal((383485, Verdict.Optimal), (result.Optimum, result.Verdict));
    }

    private static ISolver Create(string name) => name switch
    {
        "dp" => new DpSolver(),
        "ga" => new GaSolver(),
        "cpsat" => new CpSatSolver(),
        _ => new UnaidedDp(),
    };
}
