using OptRec.Crossovers;
using OptRec.Experiments.Hunting;
using OptRec.PaperGa;

namespace OptRec.Tests.Ga;

public class PaperGaTests
{
    private static readonly Instance Jobs = Samples.Load("uniform:30");

    [Theory]
    [InlineData(0.5, 110, 150, 0.4)]
    [InlineData(0.5, 140, 150, 1)]
    [InlineData(2, 100, 100, 0.5)]
    [InlineData(0.5, 100, 150, 0)]
    [InlineData(0, 100, 150, 1)]
    [InlineData(double.PositiveInfinity, 140, 150, 0)]
    public void A_child_of_100_replaces_the_worse_parent_with_the_chance_of_formula_2(double a, long better, long worse, double chance)
    {
        var random = new RandomSource(1);
        var draws = Enumerable.Range(0, 20_000)
            .Select(_ => ReplacementRule.Choose(Replacement.Probabilistic, a, better, worse, 100, random)).ToList();
        Assert.DoesNotContain(Replaced.Neither, draws);
        Assert.Equal(chance, draws.Count(draw => draw == Replaced.Worse) / 20_000.0, chance is 0 or 1 ? 0 : 0.015);
    }

    [Fact]
    public void The_plain_rule_admits_only_a_child_that_beats_the_better_parent()
    {
        Assert.Equal(Replaced.Worse, ReplacementRule.Choose(Replacement.Plain, 0.5, 100, 150, 99, new RandomSource(1)));
        Assert.Equal(Replaced.Neither, ReplacementRule.Choose(Replacement.Plain, 0.5, 100, 150, 100, new RandomSource(1)));
    }

    [Theory]
    [InlineData(Insertion.Literal)]
    [InlineData(Insertion.Ends)]
    public void Insertion_puts_each_job_where_a_full_evaluation_finds_it_cheapest(Insertion reading)
    {
        // These setups have no ties, which the two methods would break differently.
        var instance = Samples.Awkward(4, 25, SetupStyle.Large);
        for (var seed = 0; seed < 20; seed++)
        {
            var order = new RandomSource(seed).Permutation(25);
            var expected = order[..2];
            foreach (var job in order[2..])
            {
                var places = reading == Insertion.Literal
                    ? Enumerable.Range(1, expected.Length - 1)
                    : Enumerable.Range(0, expected.Length + 1);
                expected = places.Select(at => (int[])[.. expected[..at], job, .. expected[at..]])
                    .MinBy(next => Oracles.Cost(instance, next))!;
            }

            var built = new int[25];
            new ArbitraryInsertion(instance, reading).Build(built, new RandomSource(seed), new Budget(instance, new(), default));
            Assert.Equal(expected, built);
        }
    }

    [Fact]
    public void The_defaults_are_the_papers_4000_iterations_with_q_sampled_every_400()
    {
        var result = Solve(new()).Result;
        Assert.Equal(4000, result.Counters["iterations"]);
        Assert.Equal(Enumerable.Range(1, 10).Select(k => 400L * k), result.BlockSamples.Select(sample => sample.Iteration));
    }

    [Fact]
    public void A_seed_decides_the_run()
    {
        Assert.Equal(Solve(new(), new() { Threads = 1 }).Sequence.ToArray(), Solve(new(), new() { Threads = 4 }).Sequence.ToArray());
        Assert.NotEqual(Solve(new()).Sequence.ToArray(), Solve(new(), new() { Seed = 2 }).Sequence.ToArray());
    }

    [Fact]
    public void A_target_stops_the_run_and_restarts_prolong_it()
    {
        Assert.Equal(0, Solve(new(), new() { Target = 1_000_000 }).Result.Counters["iterations"]);
        Assert.Equal(300, Solve(new() { Iterations = 100, Restarts = 2 }).Result.Counters["iterations"]);
    }

    [Theory]
    [InlineData(Mutation.Shift)]
    [InlineData(Mutation.Exchange)]
    public void A_mutation_moves_one_job_or_swaps_two(Mutation mutation)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var sequence = Sequences.Identity(9);
            mutation.Apply(sequence, new RandomSource(seed));
            var moved = sequence.Where((job, at) => job != at).ToArray();
            Assert.InRange(moved.Length, 2, mutation == Mutation.Exchange ? 2 : 9);
            Assert.Contains(new[] { moved[1..], moved[..^1] }, rest => rest.SequenceEqual(rest.Order()));
        }
    }

    [Fact]
    public void A_users_crossover_that_lies_about_its_child_is_caught() =>
        Assert.Contains("Liar", Assert.Throws<SolverException>(() => Solve(new() { CustomCrossover = _ => new Liar() })).Message);

    private static Run Solve(PaperGaOptions settings, SolveOptions? options = null) =>
        Referee.Run(new PaperGaSolver(settings), Jobs, options);

    private sealed class Liar : ICrossover
    {
        public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
        {
            a.Sequence.CopyTo(child);
            return new(a.Setup - 1);
        }
    }
}
