using OptRec.Crossovers.ByArcs;
using OptRec.Exact;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.Tests.Ga;

public class NearSymmetryTests
{
    [Fact]
    public void Cheap_and_dear_switches_must_both_be_alike_either_way()
    {
        var roads = Roads(200, seed: 1);
        Assert.True(NearSymmetry.Holds(roads));
        Assert.False(NearSymmetry.Holds(Instance.Create(200, (from, to) => roads.Setup(from, to) + (from < to ? 300 : 0))));
        Assert.False(NearSymmetry.Holds(Instance.Create(200, (from, to) => roads.Setup(from, to) + (from / 100 < to / 100 ? 9000 : 0))));
    }

    [Fact]
    public void A_child_is_one_tour_and_costs_what_is_claimed_in_the_direction_written()
    {
        var gains = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var (instance, random) = (Roads(4 + (seed % 60), seed), new RandomSource(seed));
            var a = Tour.Of(random.Permutation(instance.Nodes), instance.Matrix);
            var b = Tour.Of(random.Permutation(instance.Nodes), instance.Matrix);
            var lists = new CandidateLists(instance, Assignment.None(instance), CandidateLists.DefaultCount, random);
            int[] child = [.. a.Order];
            var assembly = new UndirectedAssembly(instance.Nodes, 10, Symmetry.Near, new(instance.Matrix, instance.Nodes));
            var cost = assembly.Cross(a, b, lists, null, random, child);
            Assert.True(Sequences.IsPermutation(child, instance.Nodes));
            Assert.Equal(instance.Evaluate(instance.FromTour(child)), cost);
            gains += cost < a.Cost ? 1 : 0;
        }

        Assert.InRange(gains, 150, 200);
    }

    [Fact]
    public void Ga_reaches_the_proven_optimum()
    {
        var instance = Roads(152, seed: 1);
        var proof = Referee.Run(new BranchCutSolver(), instance);
        Assert.True(proof.IsOptimal);
        Assert.Equal(proof.Setup, Referee.Run(new GaSolver(), instance, new() { Seed = 2, Target = proof.Setup }).Setup);
    }

    /// <summary>Distances in a square, each made up to 5% longer.</summary>
    private static Instance Roads(int jobs, int seed)
    {
        var random = new RandomSource(seed);
        var places = Enumerable.Range(0, jobs).Select(_ => (X: random.Next(10_000), Y: random.Next(10_000))).ToArray();
        double Distance(int from, int to) => double.Hypot(places[from].X - places[to].X, places[from].Y - places[to].Y);
        return Instance.Create(jobs, (from, to) => (long)(Distance(from, to) * (1 + (0.05 * random.NextDouble()))));
    }
}
