using OptRec.Exact;
using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Experiments.Solvers;
using OptRec.Ga;

namespace OptRec.Tests.Exact;

public class HeldKarpTests
{
    [Theory]
    [InlineData("mip", 420)]
    [InlineData("auto", 210)]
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

    private static SolverResult Prove(Instance instance, int splitAbove)
    {
        var (budget, listed) = (new Budget(instance, new(), default), Sequences.Identity(instance.Jobs));
        var best = new Incumbent(instance.Nodes, budget);
        best.Offer(instance.ToTour(listed), instance.Evaluate(listed));
        var result = new MipSearch(instance, new(), Assignment.Solve(instance, () => false), best,
            budget)
        { SplitAbove = splitAbove }.Prove(_ => { });
        var optimum = Oracles.HeldKarp(instance);
        Assert.Equal((optimum, optimum), (Oracles.Cost(instance, result.Sequence), result.LowerBound));
        return result;
    }
}
