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
        var result = Gate(Side(new("calm", 100), new("wild", 100)), Side(new("calm", 100), wild), seconds: 60);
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

    [Theory]
    [InlineData(null, 0)]
    [InlineData("data.bin", 1)]
    public void What_fails_on_both_sides_for_lack_of_an_ignored_file_does_not_pass(string? ignored, int errors)
    {
        ScriptedSide Reading() => Side(new("a", _ => throw new HostException("FileNotFoundException: 'data.bin'", [])), new("b", 100));
        var result = Gate(Reading(), Reading(), tweak: options => options with { IgnoredFileIn = _ => ignored });
        Assert.Equal(errors, result.Errors.Count(error => error.Contains("--include data.bin", StringComparison.Ordinal)));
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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_rounds_allocations_neither_fail_nor_pass(bool allocationsOnly)
    {
        ScriptedSide With(double first) => Side(new ScriptedCase("a", 100) { Bytes = at => at.Launch == 1 ? first : 176 });
        Comparison Within(double seconds) => Gate(
            With(176), With(214), seconds,
            options => options with { Criteria = Criteria.Default with { AllocationsOnly = allocationsOnly } });
        Assert.Equal((false, 1), (Within(1.3).Fails, Within(1.3).Errors.Count));
        Assert.Equal((false, 0), (Within(300).Fails, Within(300).Errors.Count));
    }

    [Fact]
    public void Code_is_measured_only_after_the_compiler_has_settled()
    {
        // Each promotion comes after two pauses in a row. Before the second, the head is three times as slow.
        static int Tier(Moment at) => at.Turn < 280 ? 0 : at.Turn < 560 ? 1 : 2;
        ScriptedSide With(double early) => Side(new ScriptedCase("a", at => Tier(at) < 2 ? early : 100) { Compiled = at => Tier(at) + 1 });
        var row = Gate(With(300), With(900)).Rows.Single();
        Assert.Equal(("same", 100), (row.Verdict, Math.Round(row.Head.Median)));
    }

    [Fact]
    public void Code_that_never_stops_compiling_is_still_judged()
    {
        ScriptedSide With(double time) => Side(new ScriptedCase("a", time) { Compiled = at => at.Turn });
        Assert.Equal(["a"], Gate(With(1e5), With(2e5)).Regressions);
    }

    [Fact]
    public void A_queue_that_fills_only_in_unbroken_work_is_seen()
    {
        var row = Gate(Side(new ScriptedCase("a", 100)), Side(new ScriptedCase("a", at => at.Unbroken > 0.1 * Second ? 140 : 100))).Rows[0];
        Assert.Equal("slower", row.Verdict);
        Assert.InRange(row.Ratio.Value, 1.3, 1.4);
    }

    [Fact]
    public void A_head_that_spreads_a_late_cost_over_all_calls_is_not_slower()
    {
        var result = Gate(Side(new ScriptedCase("a", at => at.Worked > 0.5 * Second ? 400 : 100)), Side(new ScriptedCase("a", 150)));
        Assert.False(result.Fails);
        Assert.InRange(result.Rows[0].Ratio.Value, 150.0 / 400, 1);
    }

    [Fact]
    public void One_disturbed_long_round_raises_no_alarm()
    {
        var unlucky = new ScriptedCase("a", at => at.Launch == Evidence.RoundsForSpread && at.Unbroken > 0.1 * Second ? 170 : 100);
        Assert.Equal("same", Gate(Side(new ScriptedCase("a", 100)), Side(unlucky)).Rows[0].Verdict);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_head_that_hangs_is_a_regression_and_the_rest_is_still_measured(double afterSeconds)
    {
        var hanging = new ScriptedCase("a", at => at.Worked >= afterSeconds * Second ? double.PositiveInfinity : 100);
        var result = Gate(Side(new("a", 100), new("b", 100)), Side(hanging, new("b", 100)), seconds: 45);
        Assert.Equal(("a", "same", 0), (result.Regressions.Single(), result.Rows.Single().Verdict, result.Errors.Count));
    }

    [Fact]
    public void What_hangs_on_both_sides_does_not_pass_and_what_hangs_only_in_the_base_does()
    {
        ScriptedSide With(double time) => Side(new("a", time), new("b", 100));
        Assert.Contains("a cannot be judged", Assert.Single(Gate(With(double.PositiveInfinity), With(double.PositiveInfinity)).Errors));
        var mended = Gate(With(double.PositiveInfinity), With(100));
        Assert.Equal((false, 0, "a"), (mended.Fails, mended.Errors.Count, mended.FailedInBase.Single()));
    }

    [Fact]
    public void Each_job_is_a_row_and_a_cold_start_counts_its_first_call()
    {
        var cold = GateJob.Of("Cold", new Dictionary<string, string> { ["RunStrategy"] = "ColdStart", ["IterationCount"] = "5" });
        ScriptedSide With(double first) =>
            Side(new("a", at => at.Turn == 0 ? first : 100), new("a", at => at.Turn == 0 ? first : 100) { Job = cold });
        var result = Gate(With(1e6), With(4e6));
        Assert.Equal([("a [Default]", "same"), ("a [Cold]", "slower")], result.Rows.Select(row => (row.Head.Name, row.Verdict)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_the_gate_cannot_run_is_named_and_stops_a_pass_if_it_could_run_here(bool couldRunHere)
    {
        var head = new ScriptedSide(clock, new ScriptedCase("a", 1)) { Unrunnable = [new("a [Other]", "no.", couldRunHere)] };
        var result = Gate(Side(new ScriptedCase("a", 1)), head);
        Assert.Equal((couldRunHere, false, true), (result.Errors.Count > 0, result.Fails, (result with { Strict = true }).Fails));
        Assert.Contains(new Paragraph("Not judged: a [Other]"), result.Blocks());
    }

    [Theory]
    [InlineData(1, 24, true)]
    [InlineData(1, 30_000, false)]
    [InlineData(25, 24, false)]
    public void The_limits_on_allocations_hold_for_a_whole_call(double percent, double floor, bool fails)
    {
        ScriptedSide With(double bytes) => Side(new ScriptedCase("a", 1e6) { Bytes = _ => bytes, OperationsPerCall = 1000 });
        var criteria = Criteria.Default with { AllocationPercent = percent, AllocationFloorBytes = floor };
        Assert.Equal(fails, Gate(With(100_000), With(120_000), tweak: options => options with { Criteria = criteria }).Fails);
    }

    [Fact]
    public void Without_a_limit_a_large_project_gets_the_time_to_pass_and_stops_soon_when_it_fails()
    {
        ScriptedSide With(double first) =>
            Side([.. Enumerable.Range(0, 100).Select(at => new ScriptedCase($"c{at}", at == 0 ? first : 1e4))]);
        Assert.Equal(100, Gate(With(1e4), With(1e4), seconds: null).Judged);
        var start = clock.GetTimestamp();
        Assert.Equal(["c0"], Gate(With(1e4), With(2e4), seconds: null).Regressions);
        Assert.InRange(clock.GetElapsedTime(start).TotalSeconds, 300, 301);
    }

    private static string Headline(Comparison result) => ((Paragraph)result.Blocks().First()).Text;

    private ScriptedSide Side(params ScriptedCase[] cases) => new(clock, cases);

    private Comparison Gate(ScriptedSide before, ScriptedSide after, double? seconds = 300, Func<GateOptions, GateOptions>? tweak = null)
    {
        var options = new GateOptions("main") { Clock = clock, TimeLimit = seconds is { } limit ? TimeSpan.FromSeconds(limit) : null };
        return new TimedRounds(before, after, tweak?.Invoke(options) ?? options, default).Measure();
    }
}
