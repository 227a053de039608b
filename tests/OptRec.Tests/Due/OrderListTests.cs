using OptRec.Exact;
using OptRec.Formats;
using OptRec.Ga;
using OptRec.PaperGa;
using OptRec.Recombination;
using OptRec.Tardiness;
using OptRec.Tardiness.Dp;

namespace OptRec.Tests.Due;

public class OrderListTests : Scratch
{
    [Theory]
    [InlineData("unaided dp", Objective.Tardiness, 600, 10)]
    [InlineData("unaided dp", Objective.Makespan, 250, 9)]
    [InlineData("auto", Objective.Makespan, 60, 8)]
    [InlineData("ga", Objective.Tardiness, 100, 7)]
    [InlineData("ga", Objective.Makespan, 60, 7)]
    [InlineData("ga with a crossover", Objective.Tardiness, 30, 6)]
    [InlineData("cpsat", Objective.Tardiness, 30, 5)]
    [InlineData("cpsat", Objective.Makespan, 30, 5)]
    public void Solvers_agree_with_a_plain_dynamic_program_under_releases(string name, Objective objective, int cases, int mostJobs)
    {
        for (var seed = 0; seed < Sweep.Of(cases); seed++)
        {
            var sample = new ShopCase(seed, mostJobs - (seed % mostJobs / 2 * (seed % 3)), machines: 1, objective, Write);
            var (run, optimum) = (Referee.Run(Create(name), sample.Instance, new SolveOptions { Threads = 1 }), sample.Optimum);
            Assert.True(optimum == sample.Judge(run), $"seed {seed}: {optimum} and {sample.Judge(run)}");
            var proves = !name.StartsWith("ga", StringComparison.Ordinal);
            if (optimum is null && proves) Assert.Throws<InputException>(run.RequireFeasible);
            if (optimum is null) continue;
            Assert.Equal(optimum, run.Value);
            Assert.True(run.IsOptimal || !proves, $"seed {seed}");
            Assert.InRange(QuickBound.Of(TardinessModel.Of(sample.Instance)), 0, run.Cost);
        }
    }

    [Fact]
    public void Recombination_finds_the_best_child_under_releases()
    {
        for (var seed = 0; seed < Sweep.Of(100); seed++)
        {
            var instance = new ShopCase(seed, 30, machines: 1, seed % 2 == 0 ? Objective.Tardiness : Objective.Makespan, Write).Instance;
            int[] a = Sequences.Identity(instance.Jobs), b = [.. a];
            for (var at = 1 + (seed % 5); at + 1 < 27; at += 2) (b[at], b[at + 1]) = (b[at + 1], b[at]);
            Assert.Equal(instance.CostToValue(Recombiner.Enumerate(a, b, instance.Cost).Cost), Recombiner.Recombine(instance, a, b).Cost);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_list_of_thirty_orders_is_proven_and_ga_finds_that_optimum(bool withReleases)
    {
        var instance = InstanceGenerator.GenerateOrders(30, 4, withReleases);
        var proof = Referee.Run(new DpSolver(), instance);
        Assert.True(proof is { IsOptimal: true, Value: > 0 });
        Assert.Equal(proof.Value, Referee.Run(new GaSolver(), instance, new SolveOptions { Target = proof.Value }).Value);
    }

    // Job 2 is due at 70 behind 100 of work. Its weight of 2 for 50 is the least for its time, so 30 of it are overdue at first.
    [Theory]
    [InlineData(new[] { 50.0, 50 }, new[] { 0.0, 0 }, new[] { 70.0, 70 }, 60)]
    [InlineData(new[] { 30.0, 30 }, new[] { 100.0, 100 }, new[] { 150.0, 150 }, 20)]
    [InlineData(new[] { 30.0, 30 }, new[] { 100.0, 100 }, new[] { 150.0, 160 }, 0)]
    public void Work_that_cannot_fit_gives_a_bound_above_zero(double[] times, double[] releases, double[] due, long bound)
    {
        static decimal[] Values(double[] numbers) => Array.ConvertAll(numbers, number => (decimal)number);
        var instance = Instance.Create(2, (_, _) => 0, processingTimes: Values(times)).WithDueDates(Values(due), [5, 2]);
        Assert.Equal(bound, QuickBound.Of(TardinessModel.Of(instance.WithReleases(Values(releases)))));
    }

    [Fact]
    public void Threads_share_a_long_list_and_its_bound_holds()
    {
        var instance = InstanceGenerator.GenerateOrders(900, 2);
        var byDueDate = instance.Cost([.. Enumerable.Range(0, instance.Jobs).OrderBy(job => instance.DueDates!.Times[job])]);
        var run = Referee.Run(new GaSolver(new() { Restarts = 0 }), instance, new SolveOptions { Threads = 2 });
        Assert.InRange(run.Cost, run.Result.LowerBound!.Value, byDueDate / 20);
    }

    [Fact]
    public void Without_releases_the_makespan_is_served_by_any_solver_of_the_setup()
    {
        var plain =
            Instance.Create(9, (from, to) => ((from * 7) + (to * 13)) % 17 / 4m, processingTimes: [.. Enumerable.Repeat(2.125m, 9)]);
        var least = plain.ToValue(Oracles.HeldKarp(plain)) + (9 * 2.125m);
        var run = Referee.Run(new MipSolver(), plain.WithObjective(Objective.Makespan));
        Assert.Equal((least, true), (run.Value, run.IsOptimal));
        var released = run.Instance.WithReleases([50, .. new decimal[8]]);
        Assert.Throws<InputException>(() => Referee.Run(new MipSolver(), released));
        Assert.Equal(52.125m, Referee.Run(new PaperGaSolver(), released).Value);
    }

    [Fact]
    public void Long_lists_with_fine_times_and_a_forbidden_switch_are_taken()
    {
        var rows = Enumerable.Range(0, 2000).Select(job => $"{"ABC"[job % 3]},{700 + job},{job * 40},5");
        var instance = InstanceReader.Read(
            Write("table.csv", "min,A,B,C\nA,0,x,5\nB,9,0,5\nC,5,5,0"),
            new()
            {
                JobsFile = Write("jobs.csv", "product,qty,due,weight\n" + string.Join('\n', rows)),
                Rate = (2345, TimeUnit.Hours),
                Objective = Objective.Tardiness
            });
        Assert.True(TardinessModel.Of(instance).IsCapped);
        Assert.True(instance.IsForbiddenCost(instance.Cost(Sequences.Identity(instance.Jobs))));
        var target = instance.CostToValue(instance.CostFunction.ForbiddenCost!.Value - 1);
        Assert.Null(Referee.Run(new GaSolver(), instance, new SolveOptions { Target = target }).ForbiddenSwitch);
    }

    [Fact]
    public void A_generated_list_reads_back_as_it_was()
    {
        Optrec("instances generate released-orders 25 --seed 3 --out week.csv");
        var read = InstanceReader.Read(At("week-setups.csv"), new() { JobsFile = At("week.csv"), Objective = Objective.Tardiness });
        Assert.Equal(InstanceGenerator.GenerateOrders(25, 3, withReleases: true).Checksum(), read.Checksum());
    }

    private static ISolver Create(string name) => name switch
    {
        "auto" => new AutoSolver(),
        "ga" => new GaSolver(),
        "ga with a crossover" => new GaSolver(new() { Crossover = GaCrossover.Position }),
        "cpsat" => new CpSatSolver(),
        _ => new UnaidedDp(),
    };
}

/// <summary><c>dp</c> without its heuristic, so that it has to find the optimum itself.</summary>
internal sealed class UnaidedDp : ISolver
{
    public bool Serves(Objective objective) => objective != Objective.Setup;

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        new TardinessProof(instance, options, cancellation) { UsesHeuristic = false }.Run();
}
