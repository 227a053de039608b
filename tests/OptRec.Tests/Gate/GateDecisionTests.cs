using OptRec.Experiments.Documents;
using OptRec.Experiments.Gate;
using OptRec.Experiments.Regression;

namespace OptRec.Tests.Gate;

/// <summary>The gate's decisions, against a scripted pair of programs on a scripted clock.</summary>
public class GateDecisionTests
{
    private const double Second = 1e9;

    private readonly ScriptedClock clock = new();

    [Theory]
    [InlineData(1.00, "same")]
    [InlineData(1.05, "same")]
    [InlineData(1.15, "slower")]
    [InlineData(0.50, "faster")]
    public void A_neighbour_that_slows_both_sides_by_turns_does_not_sway_the_ratio(double ratio, string verdict)
    {
        double Neighbour() => clock.GetTimestamp() / 20_000_000 % 2 == 0 ? 1.6 : 1;
        var row = Gate(Side(new ScriptedCase("a", _ => 100 * Neighbour())), Side(new ScriptedCase("a", _ => 100 * ratio * Neighbour())))
            .Rows[0];
        Assert.Equal(verdict, row.Verdict);
        Assert.Equal(ratio, row.Ratio.Value, 1e-6);
    }

    [Fact]
    public void One_unlucky_process_decides_nothing()
    {
        var result = Gate(Side(new ScriptedCase("a", 2)), Side(new ScriptedCase("a", at => at.Launch == 1 ? 20 : 2)));
        Assert.Equal((false, 1), (result.Fails, result.Rows[0].Ratio.Value));
    }

    [Fact]
    public void Layouts_that_differ_by_chance_raise_no_alarm_and_hide_no_slowdown()
    {
        var random = new RandomSource(1);
        ScriptedSide Lucky(double time)
        {
            double[] luck = [.. Enumerable.Range(0, 2000).Select(_ => random.Next(2) == 0 ? 1 : 1.25)];
            return Side(new ScriptedCase("a", at => time * luck[at.Launch]));
        }

        Assert.Equal(0, Enumerable.Range(0, 100).Count(_ => Gate(Lucky(2), Lucky(2)).Fails));
        Assert.InRange(Enumerable.Range(0, 100).Count(_ => Gate(Lucky(2), Lucky(2.4)).Fails), 95, 100);
    }

    [Fact]
    public void A_cost_that_falls_in_few_turns_is_seen()
    {
        var row = Gate(Side(new ScriptedCase("a", 100)), Side(new ScriptedCase("a", at => at.Turn % 10 == 9 ? 1100 : 100))).Rows[0];
        Assert.Equal("slower", row.Verdict);
        Assert.InRange(row.Ratio.Value, 1.7, 2.3);
    }

    [Fact]
    public void An_overwhelming_ratio_is_slower_after_a_single_round()
    {
        var result = Gate(Side(new ScriptedCase("a", 0.1 * Second)), Side(new ScriptedCase("a", 1.7 * Second)), seconds: 5);
        Assert.Equal(["a"], result.Regressions);
        Assert.Empty(result.Errors);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void Too_little_time_is_an_error_that_names_a_limit_which_suffices(double seconds)
    {
        Comparison Within(double limit) => Gate(Side(new ScriptedCase("a", Second)), Side(new ScriptedCase("a", 1.2 * Second)), limit);
        var result = Within(seconds);
        Assert.Equal(["a"], result.Unmeasured);
        Assert.Contains($"--time-limit {result.SecondsNeeded}", Assert.Single(result.Errors));
        Assert.StartsWith("No verdict.", Headline(result));
        Assert.Equal(["a"], Within(result.SecondsNeeded!.Value).Regressions);
    }

    [Fact]
    public void Noise_that_outlasts_the_time_is_undecided_and_is_not_counted_as_passed()
    {
        var wild = new ScriptedCase("wild", at => at.Launch % 2 == 0 ? 55 : 220);
        var result = Gate(Side(new("calm", 100), new("wild", 100)), Side(new("calm", 100), wild), seconds: 15);
        Assert.Equal((false, true, 0), (result.Fails, (result with { Strict = true }).Fails, result.Errors.Count));
        Assert.Equal("No regression found in 1 benchmark at a threshold of 10%. Not judged: 1 too noisy to tell.", Headline(result));
    }

    [Fact]
    public void A_failure_in_a_late_round_keeps_the_earlier_ones()
    {
        ScriptedCase Dying(double time) =>
            new("a", at => at.Launch >= 8 ? throw new HostException("out of handles", ["last words"]) : time);
        var (before, after) = (Side(Dying(100), new("b", 100)), Side(Dying(101), new("b", 115)));
        var result = Gate(before, after, tweak: options => options with { Rounds = 20 });
        Assert.Equal(["same", "slower"], result.Rows.Select(row => row.Verdict));
        Assert.Contains("7 rounds that worked. It printed: last words", Assert.Single(result.Warnings));
        Assert.Equal((0, 0), (before.Alive, after.Alive));
    }

    [Fact]
    public void What_fails_only_in_the_head_is_a_regression_and_the_rest_is_still_measured()
    {
        var broken = new ScriptedCase("a", _ => throw new HostException("boom", []));
        var result = Gate(Side(new("a", 100), new("b", 100)), Side(broken, new("b", 100)));
        Assert.Equal(("a", "same"), (result.Regressions.Single(), result.Rows.Single().Verdict));
    }

    [Fact]
    public void A_failure_that_comes_and_goes_is_no_regression()
    {
        var flaky = new ScriptedCase("a", at => at.Launch % 3 == 0 ? 100 : throw new HostException("unlucky input", []));
        var result = Gate(Side(new ScriptedCase("a", 100)), Side(flaky));
        Assert.Equal((false, "same"), (result.Fails, result.Rows.Single().Verdict));
        Assert.StartsWith("a sometimes fails in the head: unlucky input.", result.Warnings.Single());
    }

    [Fact]
    public void A_class_that_the_head_cannot_list_fails_in_each_of_its_cases() =>
        Assert.Equal(["a", "b"], Gate(Side(new("a", 1), new("b", 1)), new ScriptedSide(clock) { BrokenBy = "no such file" }).Regressions);

    [Fact]
    public void If_everything_fails_the_error_shows_what_was_printed()
    {
        var broken = new ScriptedCase("a", _ => throw new HostException("boom", ["no licence"]));
        Assert.Equal("no licence", Assert.Throws<InputException>(() => Gate(Side(broken), Side(broken))).Lines[^1]);
    }

    [Fact]
    public void Sides_that_cannot_be_alive_together_are_measured_one_after_the_other()
    {
        ScriptedSide? before = null, after = null;
        void OpenPort() => _ = before!.Alive + after!.Alive == 1 ? 0 : throw new HostException("the port is taken", []);
        (before, after) =
            (Side(new ScriptedCase("a", 100) { OnSetUp = OpenPort }), Side(new ScriptedCase("a", 100) { OnSetUp = OpenPort }));
        var result = Gate(before, after);
        Assert.Equal((false, "same"), (result.Fails, result.Rows.Single().Verdict));
        Assert.Contains(result.Notes, note => note.EndsWith("ran alone: a.", StringComparison.Ordinal));
    }

    [Fact]
    public void Parameters_that_print_anew_in_each_process_are_matched_by_order_and_changed_ones_are_not()
    {
        ScriptedCase Case(string name, double time, Func<int, string> parameters) => new(name, time) { Parameters = parameters };
        var result = Gate(
            Side(Case("a", 100, launch => $"(Id: x{launch})"), Case("b", 100, _ => "(N: 1)")),
            Side(Case("a", 200, launch => $"(Id: y{launch})"), Case("b", 200, _ => "(N: 2)")));
        Assert.Equal(("a(Id: y1)", "b(N: 1)", "b(N: 2)"), (result.Regressions.Single(), result.Removed.Single(), result.Added.Single()));
        Assert.Equal(200, result.Head.Single(one => one.Name == "b(N: 2)").Median);
    }

    [Fact]
    public void Allocations_count_where_the_rounds_agree_and_alone_if_asked()
    {
        var random = new RandomSource(1);
        double[] sizes = [.. Enumerable.Range(0, 100).Select(_ => 1000 + (500 * random.NextDouble()))];
        ScriptedSide With(double time, double bytes, int shift) => Side(
            new("steady", 100) { Bytes = _ => bytes }, new("varying", time) { Bytes = at => sizes[at.Launch + shift] });
        var result =
            Gate(With(100, 0, 0), With(300, 24, 50), tweak: options => options with { Criteria = new(new(10)) { AllocationsOnly = true } });
        Assert.Equal(["steady"], result.Regressions);
    }

    [Fact]
    public void The_overridden_jobs_are_named() =>
        Assert.EndsWith("jobs: ShortRun.", Gate(Side(new ScriptedCase("a", 1)), Side(new ScriptedCase("a", 1))).Notes.Single());

    private static string Headline(Comparison result) => ((Paragraph)result.Blocks().First()).Text;

    private ScriptedSide Side(params ScriptedCase[] cases) => new(clock, cases);

    private Comparison Gate(ScriptedSide before, ScriptedSide after, double seconds = 300, Func<GateOptions, GateOptions>? tweak = null)
    {
        var options = new GateOptions("main") { Clock = clock, TimeLimit = TimeSpan.FromSeconds(seconds) };
        using var rounds = new TimedRounds(before, after, tweak?.Invoke(options) ?? options, default);
        return rounds.Measure();
    }
}
