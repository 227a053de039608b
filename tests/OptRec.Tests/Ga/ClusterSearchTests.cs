using OptRec.Exact;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.Tests.Ga;

public class ClusterSearchTests
{
    private const int Families = 16, Members = 12;

    [Theory]
    [InlineData("families:200", true)]
    [InlineData("uniform:200", false)]
    [InlineData("flowshop:200", false)]
    [InlineData("crane:200", false)]
    public void Only_families_lie_far_apart(string name, bool expected)
    {
        var instance = Samples.Load(name);
        var relaxation = new Relaxation(instance, Assignment.Solve(instance, () => false));
        Assert.Equal(expected, relaxation.Switches?.AreFarApart() ?? false);
    }

    [Theory]
    [InlineData("families:200:1", 1728)]
    [InlineData("families:200:4", 1776)]
    public void The_parts_alone_reach_a_proven_optimum(string name, int optimum)
    {
        var run = Referee.Run(new GaSolver(new() { Restarts = 2 }), Samples.Load(name), new() { Target = optimum });
        Assert.Equal(optimum, run.Setup);
        Assert.Equal(0, run.Result.Counters["generations"]);
    }

    [Fact]
    public void A_family_is_still_visited_often_where_that_is_best()
    {
        // Family 0 is a hub: a detour through one of its jobs is cheaper than any direct switch.
        var instance = OfFamilies((from, to) => from == 0 || to == 0 ? 100 : 1000);
        var sequence = Referee.Run(new GaSolver(new() { Restarts = 0 }), instance).Sequence;
        Assert.Equal(Members, sequence.Index().Count(at => at.Item < Members && sequence[(at.Index + 1) % sequence.Length] >= Members));
    }

    [Fact]
    public void The_parts_alone_bridge_a_dear_switch_with_one_job_of_a_third_family()
    {
        // The families form a ring, but its switch from the last to the first is cheap only by way of family 5.
        const int Last = Families - 1, Bridge = 5;
        var instance = OfFamilies((from, to) => to == from + 1 || (from, to) is (Last, Bridge) or (Bridge, 0) ? 100 : 9000);
        var run = Referee.Run(new GaSolver(new() { Restarts = 0 }), instance);
        var optimum = Referee.Run(new BranchCutSolver(), instance).Units;
        Assert.InRange(run.Units, optimum, optimum + (optimum / 100));
        Assert.Equal(0, run.Result.Counters["generations"]);
    }

    [Fact]
    public void Switches_at_the_largest_setup_are_avoided()
    {
        var instance = OfFamilies((from, to) => to == (from + 1) % Families ? 100 : Instance.MaxUnits);
        var run = Referee.Run(new GaSolver(new() { Restarts = 1 }), instance);
        var optimum = Referee.Run(new BranchCutSolver(), instance).Units;
        Assert.InRange(run.Units, optimum, optimum + (optimum / 100));
    }

    [Fact]
    public void A_limit_that_ends_within_the_parts_still_gives_a_whole_sequence()
    {
        var instance = Samples.Load("families:400");
        foreach (var milliseconds in new[] { 1, 20, 60 })
        {
            var run = Referee.Run(new GaSolver(), instance, new() { TimeLimit = TimeSpan.FromMilliseconds(milliseconds) });
            Assert.Equal(Enumerable.Range(0, instance.Jobs), run.Sequence.Order());
        }
    }

    private static Instance OfFamilies(Func<int, int, long> between)
    {
        var random = new RandomSource(1);
        return Instance.TourOf(
            Families * Members,
            (from, to) => 1 + random.Next(30) + (from / Members == to / Members ? 0 : between(from / Members, to / Members)));
    }
}
