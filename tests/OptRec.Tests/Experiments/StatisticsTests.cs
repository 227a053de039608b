using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;
using OptRec.Experiments.Reports.Paper;
using OptRec.Experiments.Statistics;
using OptRec.Recombination;

namespace OptRec.Tests.Experiments;

public class StatisticsTests
{
    // From Newcombe (1998), table II.
    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(0, 20, 0, 0.1611)]
    public void Wilson_intervals_are_the_published_ones(int hits, int runs, double low, double high)
    {
        var estimate = Intervals.Wilson(hits, runs);
        Assert.Equal((low, high), (Math.Round(estimate.Low, 4), Math.Round(estimate.High, 4)));
    }

    [Fact]
    public void Expected_time_is_all_time_over_hits_or_else_a_lower_bound()
    {
        var time = Intervals.ExpectedTime([.. Enumerable.Range(0, 100).Select(run => (run < 25 ? 1.0 : 3.0, run < 25))]);
        Assert.Equal(10, time.Value);
        Assert.True(time.Low is > 6 and < 8 && time.High is > 14 and < 18);
        var none = Intervals.ExpectedTime([(3, false)]);
        Assert.Equal((double.PositiveInfinity, 1.0), (none.Value, Math.Round(none.Low, 2)));
    }

    [Fact]
    public void Mann_Whitney_counts_pairs_and_ties()
    {
        int[] first = [1, 2, 2, 4, 7], second = [2, 3, 7, 8];
        Assert.Equal(first.Sum(a => second.Sum(b => a < b ? 1 : a == b ? 0.5 : 0)) / 20, Significance.MannWhitney(first, second).Share);

        // Apart: U = 0, with mean 12.5 and variance 275 / 12.
        Assert.Equal(0.01219, Significance.MannWhitney([1, 2, 3, 4, 5], [6, 7, 8, 9, 10]).P, 1e-5);
        Assert.Equal(1, Significance.MannWhitney([3, 3], [3, 3]).P);
    }

    [Fact]
    public void Few_values_get_Students_test()
    {
        // The 97.5% point of t with 4 degrees of freedom is 2.776.
        var margin = 2.776 * Math.Sqrt(2.0 / 3);
        static Timings Around(double logarithm) => new([[Math.Exp(logarithm - 1), Math.Exp(logarithm), Math.Exp(logarithm + 1)]]);
        var test = TimeRatio.Of(Around(2), Around(2 + margin), usual: default);
        Assert.Equal(0.05, test.P, 1e-4);
        Assert.Equal(1, test.Ratio.Low, 1e-3);
    }

    [Fact]
    public void Holm_steps_down_and_stays_in_order() =>
        Assert.Equal([0.03, 0.06, 0.06, 0.02], Significance.Holm([0.01, 0.04, 0.03, 0.005]).Select(p => Math.Round(p, 9)));

    [Fact]
    public void The_law_of_blocks_agrees_with_counting_all_permutations()
    {
        var blocks = Oracles.Permutations(7).Select(b => Recombiner.Enumerate(Sequences.Identity(7), b, _ => 0).Blocks.Length).ToList();
        Assert.All([0, 1, 2, 3], most => Assert.Equal(blocks.Count(q => q <= most) / 5040.0, RandomParents.ChanceOfAtMost(most, 7), 1e-12));
    }
}
