using OptRec.Exact;
using OptRec.Exact.BranchCut;
using OptRec.LeastSetup.Families;
using OptRec.Tours;

namespace OptRec.Tests.Exact;

public class FamilyTests
{
    private static Effort Unlimited => new(long.MaxValue, () => false);

    [Fact]
    public void The_enumeration_lists_each_tour_under_the_ceiling_once()
    {
        for (var seed = 0; seed < 140; seed++)
        {
            var size = 2 + (seed % 6);
            var instance = Samples.Awkward(3 * seed, size);
            var tours = Oracles.Permutations(size).Where(order => order[0] == 0).ToList();
            var ceiling = Oracles.Cost(instance, tours[seed % tours.Count]) + (seed % 2);
            long[] costs = [.. from one in Enumerable.Range(0, size) from other in Enumerable.Range(0, size) select Cost(one, other)];
            long Cost(int one, int other) => one == other ? DenseAssignment.Barred : instance.Setup(one, other);

            var listed = new List<(string, long)>();
            new TourEnumeration(costs, size, Unlimited).Run(DenseAssignment.Solve(costs, size, Unlimited), ceiling, tour =>
            {
                listed.Add((string.Join(' ', Assert.Single(Sequences.Cycles(tour.Successor))), tour.Cost));
                return ceiling;
            });
            var expected = tours.Select(tour => (string.Join(' ', tour), Oracles.Cost(instance, tour))).Where(tour => tour.Item2 < ceiling);
            Assert.Equal(expected.Order(), listed.Order());
        }
    }

    [Fact]
    public void Any_division_into_families_gets_the_best_tour_that_enters_each_once()
    {
        for (var seed = 0; seed < Sweep.Of(1000); seed++)
        {
            var instance = Samples.Awkward(seed, 4 + (seed % 5));
            var (clusters, best) = (RandomClusters(instance, seed), ListedOrder(instance));
            int[] TourOf(int[] order) => instance.IsClosed ? order : [.. order, instance.Jobs];
            int Switches(int[] tour) => tour.Where((node, at) => clusters.Of(node) != clusters.Of(tour[(at + 1) % tour.Length])).Count();
            var once = Oracles.Permutations(instance.Jobs).Where(order => Switches(TourOf(order)) == clusters.Members.Count);
            var expected = Math.Min(best.Setup, once.Min(order => Oracles.Cost(instance, order)));

            Assert.True(FamilyProof.Settle(instance, clusters, best, Unlimited));
            Assert.Equal((seed, expected), (seed, Oracles.Cost(instance, instance.FromTour(best.Order))));
        }
    }

    [Fact]
    public void With_the_tree_for_the_other_tours_it_proves_the_Held_Karp_optimum()
    {
        for (var seed = 0; seed < Sweep.Of(700); seed++)
        {
            var instance = Samples.Awkward(seed, 6 + (seed % 8));
            var relaxation = new Relaxation(instance, Assignment.Solve(instance, () => false));
            var (clusters, best) = ((seed % 7 == 6 ? relaxation.Clusters : null) ?? RandomClusters(instance, seed), ListedOrder(instance));
            Assert.True(FamilyProof.Settle(instance, clusters, best, Unlimited));
            var budget = new Budget(instance, new(), default);
            var result = new BranchCutSearch(instance, relaxation, best, new(), budget, clusters).Prove(_ => null);
            var optimum = Oracles.HeldKarp(instance);
            Assert.Equal((seed, optimum, optimum), (seed, Oracles.Cost(instance, result.Sequence), result.LowerBound));
        }
    }

    [Fact]
    public void A_search_that_runs_out_of_effort_settles_nothing() => Assert.All([0, 1, 3], readings =>
    {
        var (instance, asked) = (Samples.Load("families:400"), 0);
        var clusters = Clusters.Find(instance, Assignment.Solve(instance, () => false))!;
        Assert.False(FamilyProof.Settle(instance, clusters, ListedOrder(instance), new Effort(long.MaxValue, () => asked++ >= readings)));
    });

    [Fact]
    public void Families_of_any_size_are_found_and_none_among_independent_setups()
    {
        int[] familyOf = [0, 0, 0, 0, 0, 0, 1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 4];
        var instance = Instance.Create(
            familyOf.Length, (from, to) => 1 + (((7 * from) + to) % 30) + (familyOf[from] == familyOf[to] ? 0 : 60));
        Assert.Equal([6, 1, 2, 3, 5, 1], FamilyFinder.Find(instance)!.Members.Select(jobs => jobs.Length));
        Assert.All(["uniform:200", "crane:200", "flowshop:200"], name => Assert.Null(FamilyFinder.Find(Samples.Load(name))));
    }

    [Theory]
    [InlineData("families:90:2")]
    [InlineData("families:120:3")]
    public void It_agrees_with_the_certificate_of_the_plain_tree(string name)
    {
        var instance = Samples.Load(name);
        var run = Referee.Run(new BranchCutSolver(), instance);
        var certified = Proofs.Check(Proofs.Text(Referee.Run(new BranchCutSolver(), instance, new() { Certify = true }).Result), instance);
        Assert.Equal((certified.Bound, NoteNames.FamilyOrders), (run.Units, run.Result.Notes[NoteNames.Proof]));
    }

    private static Clusters RandomClusters(Instance instance, int seed)
    {
        var (random, count) = (new RandomSource(seed), 2 + (seed % 3));
        var groups = Enumerable.Range(0, instance.Nodes).GroupBy(node => node < 2 ? node : random.Next(count));
        return new(instance.Nodes, [.. groups.Select(group => group.ToArray())]);
    }

    private static Incumbent ListedOrder(Instance instance)
    {
        var best = new Incumbent(instance.Nodes, new Budget(instance, new(), default));
        best.Offer(Sequences.Identity(instance.Nodes), instance.Evaluate(Sequences.Identity(instance.Jobs)));
        return best;
    }
}
