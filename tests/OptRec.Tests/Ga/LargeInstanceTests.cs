using OptRec.Crossovers.ByArcs;
using OptRec.Tours;

namespace OptRec.Tests.Ga;

public class LargeInstanceTests
{
    [Fact]
    public void An_undirected_child_is_one_tour_of_the_cost_that_is_claimed()
    {
        var gains = 0;
        for (var seed = 5; seed < 3500; seed += 7)
        {
            var (instance, random) = (Samples.Awkward(seed, 3 + (seed % 60)), new RandomSource(seed));
            var lists = new CandidateLists(instance, Assignment.None(instance), 1 + (seed % 8), random);
            Tour a = new(instance.Nodes), b = new(instance.Nodes);
            new StartBuilder(instance.Nodes).Greedy(a, lists, random);
            new StartBuilder(instance.Nodes).Greedy(b, lists, random);
            new LocalSearch(instance.Nodes, Moves.Or3Opt, symmetric: true).ImproveAll(b, lists);
            Assert.Equal(instance.Evaluate(instance.FromTour(b.Order)), b.Cost);
            var child = new int[instance.Nodes];
            var cost = new UndirectedAssembly(instance.Nodes, 20, Symmetry.Exact).Cross(a, b, lists, null, random, child);
            if (cost == a.Cost) continue;
            Assert.Equal(cost, instance.Evaluate(instance.FromTour(Assert.Single(Sequences.Cycles(child)))));
            gains++;
        }

        Assert.InRange(gains, 300, 500);
    }

    [Theory]
    [InlineData("flowshop:1600", int.MaxValue)]
    [InlineData("crane:1600", int.MaxValue)]
    [InlineData("flowshop:1600", 500)]
    [InlineData("flowshop:1600", 900)]
    public void The_duals_of_a_large_assignment_are_feasible_whenever_it_stops(string name, int patience)
    {
        var (instance, asked) = (Samples.Load(name), 0);
        var assignment = Assignment.Solve(instance, () => ++asked > patience, secondsAllowed: 0.02);
        var nodes = Enumerable.Range(0, instance.Nodes).ToList();
        Assert.True(nodes.TrueForAll(from => nodes.TrueForAll(to => from == to || assignment.Reduced(from, to) >= 0)));
        Assert.Equal(asked <= patience, assignment.IsOptimal);
        if (assignment.IsComplete) Assert.True(Sequences.IsPermutation(assignment.Successor, instance.Nodes));
        if (assignment.IsOptimal) Assert.Equal(assignment.Bound, nodes.Sum(from => instance.Matrix[from, assignment.Successor[from]]));
    }
}
