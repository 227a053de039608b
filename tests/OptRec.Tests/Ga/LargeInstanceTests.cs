using OptRec.Crossovers.ByArcs;
using OptRec.Experiments.Hunting;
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
            var assembly = new UndirectedAssembly(instance.Nodes, 20, Symmetry.Exact, new(instance.Matrix, instance.Nodes));
            var cost = assembly.Cross(a, b, lists, null, random, child);
            if (cost == a.Cost) continue;
            Assert.True(Sequences.IsPermutation(child, instance.Nodes));
            Assert.Equal(cost, instance.Evaluate(instance.FromTour(child)));
            gains++;
        }

        Assert.InRange(gains, 300, 500);
    }

    [Fact]
    public void A_tour_that_takes_another_order_has_its_links_and_names_the_nodes_that_changed()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var (random, nodes, isDirected) = (new RandomSource(seed), 3 + (seed % 20), seed % 3 == 0);
            var (setup, first) = (Samples.Load($"uniform:{nodes}").Matrix, random.Permutation(nodes));
            int[] second = [.. first];
            var (from, to) = random.TwoDistinct(nodes + 1);
            second.AsSpan(Math.Min(from, to)..Math.Max(from, to)).Reverse();
            Tour tour = Tour.Of(first, setup), before = Tour.Of(first, setup), after = Tour.Of(second, setup);
            int[] Neighbours(Tour of, int node) =>
                isDirected ? [of.Next[node], of.Previous[node]] : [.. new[] { of.Next[node], of.Previous[node] }.Order()];

            var changed = tour.Become(second, after.Cost, isDirected, new int[nodes]).ToArray();
            Assert.Equal([after.Order, after.Position, after.Next, after.Previous], [tour.Order, tour.Position, tour.Next, tour.Previous]);
            Assert.Equal(first.Where(node => !Neighbours(before, node).SequenceEqual(Neighbours(after, node))).Order(), changed.Order());
        }
    }

    [Fact]
    public void The_spanning_edges_hold_the_shortest_edge_out_of_any_set()
    {
        var instance = Samples.Awkward(12, 30, SetupStyle.Symmetric);
        var spanning = new SpanningEdges(instance.Matrix, instance.Nodes);
        for (var seed = 0; seed < 200; seed++)
        {
            var shuffled = new RandomSource(seed).Permutation(instance.Nodes);
            var (inside, outside) = (shuffled[..(1 + (seed % 20))], shuffled[(1 + (seed % 20))..]);
            var held = inside.SelectMany(from => spanning[from].ToArray().Intersect(outside).Select(to => instance.Matrix[from, to]));
            Assert.Equal(inside.Min(from => outside.Min(to => instance.Matrix[from, to])), held.Min());
        }
    }

    [Fact]
    public void A_patch_that_is_late_stops_scanning_and_still_ends_in_one_tour()
    {
        var instance = Samples.Load("families:400");
        var assignment = Assignment.Solve(instance, () => false);
        var lists = new CandidateLists(instance, assignment, 3, new RandomSource(0));
        long Patched(bool isLate)
        {
            var tour = Tour.Of(Sequences.Identity(instance.Nodes), instance.Matrix);
            new StartBuilder(instance.Nodes, () => isLate).Patch(tour, assignment.Successor, lists, allArcs: true);
            Assert.True(Sequences.IsPermutation(tour.Order, instance.Nodes));
            Assert.Equal(instance.Evaluate(instance.FromTour(tour.Order)), tour.Cost);
            return tour.Cost;
        }

        Assert.True(Patched(isLate: true) > Patched(isLate: false));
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
