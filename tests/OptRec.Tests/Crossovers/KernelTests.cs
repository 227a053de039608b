using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;
using OptRec.Experiments.Hunting;
using OptRec.Recombination;

namespace OptRec.Tests.Crossovers;

public class KernelTests
{
    [Fact]
    public void The_papers_figure_1_has_two_blocks_and_four_children()
    {
        int[] a = [2, 6, 1, 4, 0, 3, 5], b = [6, 2, 1, 4, 3, 5, 0];
        var seen = new HashSet<string>();
        var child = Recombiner.Enumerate(a, b, sequence => seen.Add(string.Join(' ', sequence.ToArray())));
        Assert.Equal([[0, 1], [4, 5, 6]], child.Blocks.Select(block => block.ToArray()));
        Assert.Equal(4, seen.Count);
    }

    [Fact]
    public void Every_form_finds_the_cheapest_of_all_permutations_that_are_children()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new RandomSource(seed);
            var (jobs, swaps) = (1 + random.Next(7), random.Next(7));
            var instance = Samples.Awkward(seed, jobs);
            var (a, b) = Parents(seed, jobs, swaps);
            var least = Oracles.Children(a, b).Min(child => Oracles.Cost(instance, child));
            Assert.All(Forms(instance), form => Assert.Equal((seed, least), (seed, Cross(form, instance, a, b).Setup)));
        }
    }

    [Fact]
    public void A_reused_workspace_agrees_with_the_Gray_walk_on_long_parents()
    {
        for (var seed = 0; seed < 42; seed++)
        {
            var instance = Samples.Awkward(seed, 30 + (seed * 4));
            var forms = Forms(instance)[..3];
            for (var swaps = 0; swaps <= 17; swaps++)
            {
                var (a, b) = Parents(seed + swaps, instance.Jobs, swaps);
                Assert.Single(forms.Select(form => Cross(form, instance, a, b).Setup).Distinct());
            }
        }
    }

    [Fact]
    public void Enumerate_minimises_total_weighted_tardiness()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var (instance, (a, b)) = (Samples.Awkward(seed, 7, SetupStyle.Random), Parents(seed, 7, 3));
            long Tardiness(ReadOnlySpan<int> sequence)
            {
                long clock = 0, sum = 0;
                for (var i = 0; i < sequence.Length; i++)
                {
                    clock += (i == 0 ? 0 : instance.Setup(sequence[i - 1], sequence[i])) + (100 * sequence[i]);
                    sum += (1 + (sequence[i] % 3)) * Math.Max(0, clock - (400 * sequence[i]));
                }

                return sum;
            }

            Assert.Equal(Oracles.Children(a, b).Min(child => Tardiness(child)), Recombiner.Enumerate(a, b, Tardiness).Cost);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    public void Enumerate_takes_parents_of_any_length(int jobs)
    {
        // Each half is turned by one place, which makes it a block.
        var (a, half) = (Sequences.Identity(jobs), jobs / 2);
        int[] b = [.. a.Select(job => (job / half * half) + ((job + 1) % half))];
        var child = Recombiner.Enumerate(a, b, sequence => sequence.IsEmpty ? 0 : sequence[0] + sequence[^1]);
        Assert.Equal([.. a[..half], .. b[half..]], child.Sequence.ToArray());
        Assert.Equal(a, child.Blocks.SelectMany(block => block));
    }

    [Fact]
    public void The_tuned_blocks_are_the_plain_ones_at_every_length_around_a_word_and_at_the_limit()
    {
        foreach (var jobs in (int[])[.. Enumerable.Range(1, 200), Instance.JobLimit])
        {
            var plain = new PlainBlocks(jobs);
            ParentBlocks[] tuned = [new(jobs), new(jobs, vectors: false)];
            foreach (var swaps in new[] { 3 * jobs, 1, jobs / 2, 0, jobs / 5 })
            {
                var (a, b) = Parents(jobs + swaps, jobs, swaps);
                plain.Find(a, b);
                foreach (var blocks in tuned)
                {
                    blocks.Find(a, b);
                    Assert.Equal(plain.Count, blocks.Count);
                    Assert.Equal(plain.BlockAt, blocks.BlockAt.Take(jobs).Select(block => (int)block));
                }
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(GainScreen.AtOnce)]
    [InlineData(GainScreen.AtOnce + 1)]
    [InlineData(GainScreen.MaxBlocks)]
    public void The_screen_sees_a_gain_that_only_one_child_has(int blocks)
    {
        // Block j is jobs 2j and 2j + 1. Only the arcs of A cost 1, those of one chosen child cost nothing, and all others are costly.
        var a = Sequences.Identity(2 * blocks);
        int[] b = [.. a.Select(job => job ^ 1)];
        var random = new RandomSource(blocks);
        foreach (var choice in Enumerable.Range(0, 300).Select(_ => 1 + random.Next((1 << blocks) - 1)).Distinct())
        {
            int[] best = [.. a.Select(job => job ^ ((choice >> (job / 2)) & 1))];
            var free = best.Zip(best[1..]).ToHashSet();
            var instance = Instance.Create(a.Length, (from, to) => free.Contains((from, to)) ? 0 : to == from + 1 ? 1 : 100);
            Assert.Equal(0, Cross(new AutoRecombination(instance), instance, a, b).Setup);
        }
    }

    [Fact]
    public void A_chain_of_1000_blocks_is_solved_exactly()
    {
        var instance = Samples.Load("uniform:2000");
        int[] a = Sequences.Identity(2000), b = [.. a.Select(job => job ^ 1)];
        long straight = instance.Setup(0, 1), swapped = instance.Setup(1, 0);
        for (var i = 2; i < 2000; i += 2)
        {
            long Into(int first, int second) =>
                Math.Min(straight + instance.Setup(i - 1, first), swapped + instance.Setup(i - 2, first)) + instance.Setup(first, second);
            (straight, swapped) = (Into(i, i + 1), Into(i + 1, i));
        }

        var child = Recombiner.Recombine(instance, a, b);
        Assert.Equal((1000, true, Math.Min(straight, swapped)), (child.Blocks.Length, child.IsOptimal, (long)child.Cost));
        Assert.Contains(
            "auto", Assert.Throws<InputException>(() => Recombiner.Recombine(instance, a, b, RecombinationMethod.Gray)).Message);
        Assert.Throws<InputException>(() => Recombiner.Recombine(instance, a, b, RecombinationMethod.Enumerate));
    }

    [Fact]
    public void Variable_elimination_agrees_with_the_Gray_walk_when_idle_blocks_push_q_past_30()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            // Switches among the jobs from 40 on are free, so swapping inner pairs of them changes no cost.
            var costly = Samples.Awkward(seed, 40, SetupStyle.Random);
            var instance = Instance.Create(110, (from, to) => Math.Max(from, to) < 40 ? costly.Setup(from, to) : 0);
            var (a, b) = Parents(seed, 40, 16);
            var idle = Enumerable.Range(40, 70).ToArray();
            var expected = Cross(CrossoverKind.Gray.Create(instance), instance, [.. a, .. idle], [.. b, .. idle]).Setup;
            Assert.All(Forms(instance)[..2], form =>
                Assert.Equal(expected, Cross(form, instance, [.. a, .. idle], [.. b, .. idle.Select(job => job ^ 1)]).Setup));
        }
    }

    [Fact]
    public void A_graph_too_wide_for_the_budget_gives_an_unproven_child_no_worse_than_its_parents()
    {
        var instance = Samples.Load("uniform:1000");
        var (a, b) = Parents(1, 1000, 500);
        var offspring = Cross(new AutoRecombination(instance), instance, a, b);
        Assert.True(offspring.OverBudget);
        Assert.InRange(offspring.Setup, 0, Math.Min(instance.Evaluate(a), instance.Evaluate(b)));
    }

    [Fact]
    public void A_parent_that_is_no_permutation_never_reaches_the_unchecked_code() =>
        Assert.Throws<InputException>(() => Recombiner.Recombine(Samples.Awkward(1, 3), [0, 1, 2], [0, 1, 99]));

    [Theory]
    [InlineData(CrossoverKind.Cx)]
    [InlineData(CrossoverKind.Ox)]
    [InlineData(CrossoverKind.Pmx)]
    [InlineData(CrossoverKind.Adjacency)]
    [InlineData(CrossoverKind.Eax)]
    public void The_other_crossovers_make_permutations_and_report_their_setups(CrossoverKind kind)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (instance, random) = (Samples.Awkward(seed, 1 + (seed % 23)), new RandomSource(seed));
            int[] a = random.Permutation(instance.Jobs), b = random.Permutation(instance.Jobs), child = new int[instance.Jobs];
            var offspring = kind.Create(instance).Cross(new(a, instance.Evaluate(a)), new(b, instance.Evaluate(b)), child, random);
            Assert.Equal(a.Order(), child.Order());
            Assert.Equal(Oracles.Cost(instance, child), offspring.Setup);
        }
    }

    private static ICrossover[] Forms(Instance instance) =>
    [
        new AutoRecombination(instance), new AutoRecombination(instance, vectors: false),
        CrossoverKind.Gray.Create(instance), CrossoverKind.Enumerate.Create(instance),
    ];

    // Odd seeds swap disjoint pairs, which gives the most blocks; even seeds swap at random, which gives longer ones.
    private static (int[] A, int[] B) Parents(int seed, int jobs, int swaps)
    {
        var random = new RandomSource(seed);
        int[] a = random.Permutation(jobs), b = [.. a], places = random.Permutation(jobs);
        for (var k = 0; k < swaps; k++)
        {
            var (i, j) = seed % 2 == 1 && (2 * k) + 1 < jobs
                ? (places[2 * k], places[(2 * k) + 1])
                : (random.Next(jobs), random.Next(jobs));
            (b[i], b[j]) = (b[j], b[i]);
        }

        return (a, b);
    }

    private static Offspring Cross(ICrossover form, Instance instance, int[] a, int[] b)
    {
        var child = new int[a.Length];
        var offspring = form.Cross(new(a, instance.Evaluate(a)), new(b, instance.Evaluate(b)), child, new RandomSource(0));
        Assert.Equal(a.Order(), child.Order());
        Assert.True(child.Index().All(at => at.Item == a[at.Index] || at.Item == b[at.Index]));
        Assert.Equal(Oracles.Cost(instance, child), offspring.Setup);
        return offspring;
    }
}
