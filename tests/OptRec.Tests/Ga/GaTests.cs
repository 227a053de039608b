using OptRec.Catalogues;
using OptRec.Crossovers;
using OptRec.Experiments.Solvers;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.Tests.Ga;

public class GaTests
{
    [Fact]
    public void Ga_finds_the_Held_Karp_optimum_of_awkward_instances_and_its_bound_holds()
    {
        for (var seed = 0; seed < Sweep.Of(210); seed++)
        {
            var instance = Samples.Awkward(seed, 1 + (seed % 11));
            var (run, optimum) = (Referee.Run(new GaSolver(), instance, new() { Seed = seed }), Oracles.HeldKarp(instance));
            Assert.Equal(optimum, run.Units);
            Assert.InRange(run.Result.LowerBound!.Value, 0, optimum);
        }
    }

    [Fact]
    public void The_assignment_bound_is_the_cheapest_derangement()
    {
        for (var seed = 0; seed < Sweep.Of(100); seed++)
        {
            var instance = Samples.Awkward(seed, 2 + (seed % 5)).AsClosed();
            var least = Oracles.Permutations(instance.Jobs).Where(next => next.Index().All(at => at.Item != at.Index))
                .Min(next => next.Select((to, from) => instance.Setup(from, to)).Sum());
            Assert.Equal(least, Assignment.Solve(instance, () => false).Bound);
        }
    }

    [Fact]
    public void An_assignment_that_is_cut_short_still_has_no_negative_reduced_cost()
    {
        var (instance, rows) = (Samples.Load("flowshop:250"), 0);
        var assignment = Assignment.Solve(instance, () => ++rows > 100);
        var nodes = Enumerable.Range(0, instance.Nodes);
        Assert.False(assignment.IsOptimal);
        Assert.True(nodes.All(from => nodes.All(to => from == to || assignment.Reduced(from, to) >= 0)));
    }

    [Fact]
    public void Adjacency_recombination_finds_the_cheapest_tour_with_the_common_arcs_and_no_foreign_one()
    {
        var tours = Oracles.Permutations(8).Where(tour => tour[0] == 0).ToList();
        for (var seed = 0; seed < Sweep.Of(150); seed++)
        {
            var (instance, random) = (Samples.Awkward(seed, 8).AsClosed(), new RandomSource(seed));
            int[] a = random.Permutation(8), b = random.Permutation(8);
            HashSet<(int, int)> inA = [.. Oracles.Arcs(instance, a)], inB = [.. Oracles.Arcs(instance, b)], either = [.. inA, .. inB];
            var least = tours.Where(tour => Oracles.Arcs(instance, tour).All(either.Contains))
                .Where(tour => !inA.Intersect(inB).Except(Oracles.Arcs(instance, tour)).Any())
                .Min(tour => Oracles.Cost(instance, tour));
            var child = CrossoverKind.Adjacency.Create(instance)
                .Cross(new(a, instance.Evaluate(a)), new(b, instance.Evaluate(b)), new int[8], random);
            Assert.Equal((least, false), (child.Setup, child.OverBudget));
        }
    }

    [Theory]
    [InlineData("crossover=adjacency")]
    [InlineData("crossover=both,selection=greedy")]
    [InlineData("local-search=oropt,starts=assignment")]
    [InlineData("local-search=none,mutation-rate=0")]
    [InlineData("starts=greedy,branching=false,cluster-exits=0")]
    [InlineData("ranking=setup,candidates=1,children=1,population=2")]
    public void Every_ablation_keeps_true_account_of_its_costs(string settings)
    {
        var solver = SolverCatalogue.Create(SolverSpec.Parse($"ga:restarts=2,{settings}"), new());
        for (var seed = 0; seed < 28; seed++)
        {
            var run = Referee.Run(solver, Samples.Awkward(seed, 1 + (2 * seed)));
            Assert.Equal(Oracles.Cost(run.Instance, run.Sequence), run.Result.Trace[^1].Setup);
        }
    }

    [Fact]
    public void A_seed_gives_the_same_run_on_any_number_of_threads()
    {
        var runs = new[] { 1, 2 }.Select(threads =>
            Referee.Run(new GaSolver(new() { Restarts = 2 }), Samples.Load("families:70"), new() { Threads = threads })).ToList();
        Assert.Equal(runs[0].Sequence.ToArray(), runs[1].Sequence.ToArray());
        Assert.Equal(runs[0].Result.Counters, runs[1].Result.Counters);
    }

    [DataFact]
    public void Ga_reaches_the_optimum_of_all_19_asymmetric_instances_with_no_target() => Assert.All(
        Catalogue.Find("tsplib"), entry => Assert.Equal(entry.Path, Referee.Run(new GaSolver(), Samples.Tsplib(entry.Name)).Setup));

    [DataTheory("tsplib/a280.tsp")]
    [InlineData("berlin52", 7542)]
    [InlineData("si175", 21407)]
    [InlineData("a280", 2579)]
    public void Ga_reaches_published_symmetric_optima(string name, int optimum) =>
        Assert.Equal(optimum, Referee.Run(new GaSolver(), Samples.Tsplib(name).AsClosed(), new() { Target = optimum }).Setup);

    [DataTheory]
    [InlineData("rbg323", "start")]
    [InlineData("kro124p", "evolution")]
    public void A_run_says_where_its_best_came_from(string name, string origin) =>
        Assert.Equal(origin, Referee.Run(new GaSolver(), Samples.Tsplib(name)).Result.Notes["origin"]);
}
