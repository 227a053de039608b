using OptRec.Exact.BranchCut;
using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.Search;
using OptRec.Experiments.Hunting;
using OptRec.Experiments.Solvers;
using OptRec.Tours;

namespace OptRec.Tests.Exact;

public class HeldKarpTests
{
    [Theory]
    [InlineData("mip", 420)]
    [InlineData("auto", 210)]
    [InlineData("branch-cut", 420)]
    [InlineData("branch-cut:lp=glop", 210)]
    [InlineData("cpsat", 210)]
    [InlineData("mip-plain", 210)]
    [InlineData("mip:force-model=true", 210)]
    [InlineData("mip:force-model=true,backend=highs", 105)]
    [InlineData("mip:force-model=true,backend=cbc", 105)]
    public void Every_exact_solver_proves_the_Held_Karp_optimum(string spec, int instances)
    {
        var solver = SolverCatalogue.CreateExact(SolverSpec.Parse(spec));
        for (var seed = 0; seed < Sweep.Of(instances); seed++)
        {
            var instance = Samples.Awkward(seed, 1 + (seed % 10));
            var run = Referee.Run(solver, instance, new() { Threads = 1 });
            Assert.Equal((seed, Oracles.HeldKarp(instance), true), (seed, run.Units, run.IsOptimal));
        }
    }

    [Fact]
    public void A_poor_upper_bound_loses_no_optimum()
    {
        for (var seed = 0; seed < Sweep.Of(210); seed++) Prove(Samples.Awkward(seed, 2 + (seed % 11)), int.MaxValue);
    }

    [Fact]
    public void A_proof_by_cases_loses_no_optimum()
    {
        // Few instances need a second case. These seeds' do.
        int[] seeds = [83, 124, 143, 152, 182, 278, 293, 305, 340, 352];
        var instances = seeds.Select(seed => Samples.Awkward(seed, 16, SetupStyle.Clustered));
        var cases = instances.Select(instance => Prove(instance, splitAbove: 0).Counters["cases"]).ToList();
        Assert.Contains(cases, count => count > 1);
    }

    [Fact]
    public void Any_multipliers_give_a_true_bound_and_keep_every_tour_within_the_limits()
    {
        for (var seed = 0; seed < Sweep.Of(200); seed++)
        {
            var (instance, random) = (Samples.Awkward(seed, 6).AsClosed(), new RandomSource(seed));
            var graph = TourGraph.OfJobs(instance, Assignment.Solve(instance, () => false), instance.Evaluate(Sequences.Identity(6)));
            var needsOne = seed % 2 == 0;
            var limit = new BranchRow(graph, new([0, 1], [2, 3], Most: needsOne ? 0 : 1), isMore: needsOne);
            int Between(int[] tour) => Oracles.Arcs(instance, tour)
                .Count(arc => arc is (0 or 1, 2 or 3) || (!graph.IsDirected && arc is (2 or 3, 0 or 1)));
            var tours = Oracles.Permutations(6).Where(tour => needsOne ? Between(tour) >= 1 : Between(tour) <= 1)
                .OrderBy(tour => Oracles.Cost(instance, tour)).Take(30).ToList();
            long Wild() => (long)((random.NextDouble() - 0.3) * 20 * graph.Scale);
            var prices = new Multipliers(
                [.. Enumerable.Range(0, graph.Points).Select(_ => Wild())],
                [(new SubtourCut(graph, [1, 2, 4]), Math.Abs(Wild())), (limit, Math.Abs(Wild()))]);
            var bound = new ExactBound(graph, EdgeSet.All(graph), prices, []);
            var survivors = ReducedCostFixing.Apply(instance, bound, Oracles.Cost(instance, tours[^1]), Sequences.Identity(6))!;
            Assert.True(bound.Value <= Oracles.Cost(instance, tours[0]));
            Assert.Empty(tours.SelectMany(tour => Oracles.Arcs(instance, tour)).Except(survivors.Arcs.Select(arc => (arc.From, arc.To))));
        }
    }

    [Fact]
    public void A_zero_half_cut_holds_for_every_tour_whatever_its_handle_and_teeth()
    {
        var tours = Oracles.Permutations(6).Where(tour => tour[0] == 0).ToList();
        for (var seed = 0; seed < Sweep.Of(300); seed++)
        {
            var (random, graph) = (new RandomSource(seed), SixNodes(symmetric: seed % 2 == 0));
            int[] Handle() => [.. Enumerable.Range(0, graph.Points).Where(_ => random.Next(2) == 0)];
            Cut Subtour() => new SubtourCut(graph, [.. random.Permutation(6)[..(2 + random.Next(3))].Order()]);
            var first = ZeroHalfCut.Of(graph, Handle(), [Subtour(), Subtour()])!;
            var second = ZeroHalfCut.Of(graph, Handle(), [first, Subtour()])!;
            int Weight(Cut cut, int[] tour) => tour.Select((from, at) => cut.Weight(from, graph.Entering(tour[(at + 1) % 6]))).Sum();
            Assert.All([first, second], cut => Assert.True(tours.Max(tour => Weight(cut, tour)) <= cut.Side));
        }
    }

    [Fact]
    public void The_separator_cuts_off_the_half_integral_point_of_two_triangles()
    {
        var graph = SixNodes(symmetric: true);
        Edge[] edges = [new(0, 1), new(1, 2), new(0, 2), new(3, 4), new(4, 5), new(3, 5), new(0, 3), new(1, 4), new(2, 5)];
        var point = new Support(graph, edges, [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1]);
        var separator = new Separator(graph, new CutPool(), new RandomSource(1));
        Assert.Empty(separator.Subtours(point));
        var cuts = separator.Others(point, [], deep: false);
        Assert.NotEmpty(cuts);
        Assert.All(cuts, cut => Assert.True(point.Slack(cut) < -0.1));
    }

    private static TourGraph SixNodes(bool symmetric)
    {
        var instance = Instance.Create(6, (from, to) => symmetric ? from + to : from).AsClosed();
        return TourGraph.OfJobs(instance, Assignment.Solve(instance, () => false), upper: 100);
    }

    private static SolverResult Prove(Instance instance, int splitAbove)
    {
        var (budget, listed) = (new Budget(instance, new(), default), Sequences.Identity(instance.Jobs));
        var best = new Incumbent(instance.Nodes, budget);
        best.Offer(Sequences.Identity(instance.Nodes), instance.Evaluate(listed));
        var relaxation = new Relaxation(instance, Assignment.Solve(instance, () => false));
        var result = new MipSearch(instance, new(), relaxation, best, budget) { SplitAbove = splitAbove }.Prove(_ => { });
        var optimum = Oracles.HeldKarp(instance);
        Assert.Equal((optimum, optimum), (Oracles.Cost(instance, result.Sequence), result.LowerBound));
        return result;
    }
}
