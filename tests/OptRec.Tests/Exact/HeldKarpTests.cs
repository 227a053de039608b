using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Exact.Search;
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
        for (var seed = 0; seed < instances; seed++)
        {
            var instance = Samples.Awkward(seed, 1 + (seed % 10));
            var run = Referee.Run(solver, instance, new() { Threads = 1 });
            Assert.Equal((seed, Oracles.HeldKarp(instance), true), (seed, run.Units, run.IsOptimal));
        }
    }

    [Fact]
    public void A_poor_upper_bound_loses_no_optimum()
    {
        for (var seed = 0; seed < 210; seed++) Prove(Samples.Awkward(seed, 2 + (seed % 11)), int.MaxValue);
    }

    [Fact]
    public void A_proof_by_cases_loses_no_optimum()
    {
        var cases = Enumerable.Range(0, 60).Select(k => Prove(Samples.Awkward((7 * k) + 6, 16), splitAbove: 0).Counters["cases"]).ToList();
        Assert.Contains(cases, count => count > 1);
    }

    [Fact]
    public void Any_multipliers_give_a_true_bound_and_keep_every_tour_within_the_limits()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (instance, random) = (Samples.Awkward(seed, 6).AsClosed(), new RandomSource(seed));
            var flow = new FlowLimit([0, 1], [2, 3], 1, AtLeast: seed % 2 == 0);
            var tours = Oracles.Permutations(6)
                .Where(
                    tour =>
                        Oracles.Arcs(instance, tour).Count(arc => arc is (0 or 1, 2 or 3)) is var arcs
                            && (flow.AtLeast ? arcs >= 1 : arcs <= 1))
                .OrderBy(tour => Oracles.Cost(instance, tour)).Take(30).ToList();
            double Wild() => (random.NextDouble() - 0.3) * 20;
            var certificate = new DualCertificate(
                instance, Assignment.Solve(instance, () => false), 1 + random.Next(2000), [.. Enumerable.Range(0, 6).Select(_ => Wild())],
                [(FlowLimit.SubtourCut([1, 2, 4]), Wild()), (flow, Wild())]);
            certificate.PriceRows(() => false, (_, _) => { });
            var survivors = Survivors.Find(instance, certificate, Oracles.Cost(instance, tours[^1]), Sequences.Identity(6))!;
            Assert.True(certificate.Bound <= Oracles.Cost(instance, tours[0]));
            Assert.Empty(tours.SelectMany(tour => Oracles.Arcs(instance, tour)).Except(survivors.Arcs.Select(arc => (arc.From, arc.To))));
        }
    }

    [Fact]
    public void A_rounded_cut_holds_for_every_tour_whatever_its_multipliers()
    {
        var tours = Oracles.Permutations(6).Where(tour => tour[0] == 0).ToList();
        for (var seed = 0; seed < 300; seed++)
        {
            var (random, divisor) = (new RandomSource(seed), 2 + (seed % 4));
            int[] Degrees() => [.. Enumerable.Range(0, 6).Select(_ => random.Next(divisor))];
            Inequality Subtour() => FlowLimit.SubtourCut([.. random.Permutation(6)[..(2 + random.Next(3))].Order()]);
            var first = RoundedCut.Of(Degrees(), Degrees(), [(Subtour(), 1), (Subtour(), random.Next(divisor))], divisor)!;
            var second = RoundedCut.Of(Degrees(), Degrees(), [(first, 1), (Subtour(), 1)], divisor)!;
            Assert.All([first, second], cut =>
                Assert.True(tours.Max(tour => tour.Select((from, at) => cut.Weight(from, tour[(at + 1) % 6])).Sum()) <= cut.Side));
        }
    }

    [Fact]
    public void The_separator_cuts_off_the_half_integral_point_of_two_triangles()
    {
        (int, int, double)[] edges = [(0, 1, 0.25), (1, 2, 0.25), (0, 2, 0.25), (3, 4, 0.25), (4, 5, 0.25), (3, 5, 0.25)];
        List<(Arc Arc, double Value)> point =
        [
            .. edges.Concat([(0, 3, 0.5), (1, 4, 0.5), (2, 5, 0.5)])
                .SelectMany(edge => new[] { (new Arc(edge.Item1, edge.Item2), edge.Item3), (new Arc(edge.Item2, edge.Item1), edge.Item3) }),
        ];
        var cuts = RoundedCutSeparator.Find(6, point, []);
        Assert.NotEmpty(cuts);
        Assert.All(cuts, cut => Assert.True(point.Sum(arc => arc.Value * cut.Weight(arc.Arc.From, arc.Arc.To)) > cut.Side + 0.1));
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
