using System.Globalization;
using System.Text.Json;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;

namespace OptRec.Tests.Experiments;

public class PlanSettingTests : Scratch
{
    [Fact]
    public void A_whole_process_reads_the_instance_alike_and_finds_what_the_same_seed_finds_in_the_campaign()
    {
        Write("table.csv", ",A,B,C\nA,0,1.5,9\nB,3,0,4\nC,5,6,0\n");
        Write("jobs.csv", "job,product\nx,B\ny,C\nz,B\nw,A\n");
        const string Plan = """
            { "instances": ["crane:30:2", "machines12", { "instance": "table.csv", "jobs": "jobs.csv", "first": "C", "closed": false }],
              "solvers": ["ga-paper:iterations=50", "auto"], "runs": 1, "exact": "none", "wholeProcess": WHOLE }
            """;
        List<JsonElement> Runs(string whole)
        {
            Write("plan.json", Plan.Replace("WHOLE", whole));
            Assert.Equal(0, Optrec($"run plan.json --threads 1 --out {whole} --json").Json.GetProperty("failed").GetInt32());
            return Journal(whole);
        }

        var (inside, outside) = (Runs("false"), Runs("true"));
        string Outcome(JsonElement run) => $"{run.GetProperty("status")} {run.GetProperty("sequence")}";
        Assert.Equal(inside.Select(Outcome), outside.Select(Outcome));
        Assert.All(outside, run => Assert.Equal(0, run.GetProperty("trace").GetArrayLength()));
        Assert.Contains("differ in the solvers", Optrec("run plan.json --out false").Errors);
    }

    [Fact]
    public void A_target_stops_a_run_and_counts_as_a_hit_without_being_called_optimal()
    {
        Write("plan.json", """
            { "instances": [{ "instance": "uniform:9", "target": 9000 }, { "instance": "crane:9", "target": 1 }],
              "solvers": ["ga-paper"], "runs": 3, "exact": "none" }
            """);
        Optrec("run plan.json --out out");
        var answer = Optrec("report out").Output;
        Assert.StartsWith("ga-paper reaches the target in 3 of 6 runs.", answer);
        Assert.DoesNotMatch("(reaches|at|to) the optimum", answer);
        var stopped = Journal("out").Where(run => run.GetProperty("counters").GetProperty("iterations").GetInt32() == 0);
        Assert.Equal(Enumerable.Repeat("uniform:9:1", 3), stopped.Select(run => run.GetProperty("instance").GetString()));
    }

    [UnixFact]
    public void A_plans_program_can_read_the_instances_own_file_and_is_told_the_target()
    {
        Write("mine.txt", "0 1 2\n3 0 4\n5 6 0\n");
        Write("plan.json", """
            { "instances": [{ "instance": "mine.txt", "target": 5 }], "runs": 1, "exact": "none", "solvers": [{ "solver": "external",
              "command": ["sh", "-c", "cmp $0 mine.txt && test $1 = 5 && echo 1 2 3", "{instance-file}", "{objective-target}"] }] }
            """);
        Assert.Equal(0, Optrec("run plan.json --out out --json").Json.GetProperty("failed").GetInt32());
        Assert.Contains("read from a file", Optrec("solve uniform:3 --solver external -- cat {instance-file}").Errors);
        Write("plan.json", """{ "solvers": [{ "solver": "external", "command": ["$OPTREC_NOT_SET"] }] }""");
        Assert.Contains("OPTREC_NOT_SET", Optrec("run plan.json --out other").Errors);
    }

    [Fact]
    public void The_expected_time_ends_with_the_hit_where_a_trace_shows_it()
    {
        RunRecord Run(decimal setup, params Improvement[] trace) => new("x", "ga", 1, 1, "feasible", 10) { Setup = setup, Trace = trace };
        var standing = new Standing(new("x", 5, "path", ""), null, new(7, 7));
        List<RunRecord> runs = [Run(7, new(0.5, 9), new(2, 7)), Run(7), Run(8, new Improvement(1, 8))];
        var tally = new Tally(standing, new("ga", "ga", 3, false, 1), runs);
        Assert.Equal((2 + 10 + 10) / 2.0, tally.ExpectedTime!.Value.Value);
    }

    [Fact]
    public void A_start_far_above_the_optimum_leaves_room_for_the_last_percent()
    {
        var scale = new AxisScale(new("gap", Logarithmic: true, 0) { LinearBelow = 0.1 }, [500, 1, 0]);
        Assert.InRange(scale.Fraction(scale.Place(1)) - scale.Fraction(scale.Place(0)), 0.2, 0.4);
        Assert.Equal([0, 0.1, 1, 10, 100], scale.Ticks.Select(tick => double.Parse(tick.Label, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void Every_built_in_plan_loads_and_names_only_known_instances() => Assert.All(Plan.BuiltIn, name => Assert.All(
        Plan.Load(name).Instances,
        instance => Assert.True(instance.Source.Contains(':') || Catalogues.Catalogue.Find(instance.Source).Count > 0, instance.Source)));

    /// <summary>The runs in the order in which they ended, which is the plan's order only on one thread.</summary>
    private List<JsonElement> Journal(string folder) =>
        [.. File.ReadLines(At($"{folder}/runs.jsonl")).Select(line => JsonElement.Parse(line))];
}
