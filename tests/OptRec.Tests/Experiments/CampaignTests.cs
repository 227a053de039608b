using OptRec.Experiments;
using OptRec.Experiments.Campaigns;
using OptRec.Ga;

namespace OptRec.Tests.Experiments;

public class CampaignTests : Scratch
{
    private static readonly Campaign Small = new(
        [new("one", Samples.Load("uniform:6")), new("two", Samples.Load("crane:7"))],
        [new("random", FakeSolver.Shuffler) { Runs = 7 }, new("ga", new GaSolver()) { Runs = 3, StopAtOptimum = true }]);

    [Fact]
    public void Shards_on_any_threads_merge_to_the_solutions_of_one_process()
    {
        Small.Run(At("whole"), new() { Threads = 1 });
        for (var shard = 1; shard <= 3; shard++) Small.Run(At($"parts/{shard}"), new() { Shard = shard, Shards = 3, Threads = 2 });
        Assert.Equal(20, Solutions("whole").Count);
        Assert.Equal(Solutions("whole"), Solutions("parts/1", "parts/2", "parts/3"));
        Assert.Empty(new Report([At("parts")]).Warnings);
        Assert.Contains("one / random / run 1", Assert.Single(new Report([At("parts/2"), At("parts/3"), At("parts/3")]).Warnings));
    }

    [Fact]
    public void Files_cut_off_in_mid_write_resume_with_no_run_lost_or_doubled()
    {
        Small.Run(At("out"));
        var (solutions, journal) = (Solutions("out"), File.ReadAllText(At("out/runs.jsonl")));
        foreach (var kept in new[] { 0, journal.IndexOf('\n'), journal.Length / 2, journal.Length - 2 })
        {
            Write("out/runs.jsonl", journal[..kept]);
            Write("out/runs.csv", "instance,solver,se");
            Assert.Equal(20, Small.Run(At("out")).Done);
            Assert.Equal(solutions, Solutions("out"));
            Assert.Equal(21, File.ReadAllLines(At("out/runs.csv")).Length);
        }
    }

    [Fact]
    public void A_different_plan_or_matrix_is_refused_and_the_folder_stays_as_it_was()
    {
        Small.Run(At("out"));
        var table = File.ReadAllText(At("out/runs.csv"));
        var other = Small with { Instances = [new("one", Samples.Load("uniform:6:2")), Small.Instances[1]] };
        Assert.Contains("differ in the instances", Assert.Throws<InputException>(() => other.Run(At("out"))).Message);
        Assert.Contains("differ in the seed", Assert.Throws<InputException>(() => (Small with { Seed = 2 }).Run(At("out"))).Message);
        Assert.Equal(table, File.ReadAllText(At("out/runs.csv")));
    }

    [Fact]
    public void A_solver_that_throws_is_recorded_and_the_rest_go_on()
    {
        var broken = new Contender("broken", new FakeSolver((_, _) => throw new InvalidOperationException("oops"))) { Runs = 1 };
        var end = (Small with { Contenders = [broken, Small.Contenders[0]] }).Run(At("out"));
        Assert.Equal((16, 2), (end.Done, end.Failed));
        Assert.Contains("oops", Assert.Single(new Report([At("out")]).Warnings));
    }

    [Fact]
    public void A_second_process_is_refused_and_a_killed_one_resumes()
    {
        const string Command = "run --instances uniform:40 --solvers ga-paper --runs 1500 --exact none --threads 1 --out out --json";
        var first = Start(Command.Split(' '));
        while (!first.HasExited && !(File.Exists(At("out/runs.jsonl")) && new FileInfo(At("out/runs.jsonl")).Length > 0)) Thread.Sleep(5);
        first.Kill();
        Finish(first);
        using (new FileStream(At("out/.lock"), FileMode.Open, FileAccess.Write, FileShare.None))
            Assert.Contains("another process", Optrec(Command).Errors);
        Assert.True(Optrec(Command).Json.GetProperty("resumed").GetInt32() > 0);
        var seeds = File.ReadLines(At("out/runs.csv")).Skip(1).Select(row => row.Split(',')[2]).ToList();
        Assert.Equal((1500, 1500), (seeds.Count, seeds.Distinct().Count()));
    }

    [UnixFact]
    public void A_full_disk_is_a_clear_error()
    {
        var path = File.Exists("/dev/full") ? "/dev/full" : At("");
        Assert.Contains("free space", Assert.Throws<InputException>(() => Journal.Append(path, "a run")).Message);
    }

    [Theory]
    [InlineData("{\n\"runz\": 3 }", "line 2: a plan has no key 'runz'")]
    [InlineData("{ \"solvers\": [\n\"ga\",\n{ \"solver\": \"ga\", \"lable\": \"x\" }] }", "line 3: a plan has no key 'lable'")]
    [InlineData("{ \"runs\": \"many\" }", "$.runs")]
    [InlineData("{ \"version\": 2 }", "Update OptRec")]
    public void A_bad_plan_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Plan.Load(Write("plan.json", text))).Message);

    [Fact]
    public void The_built_in_plans_name_real_solvers_and_settings() => Assert.All(Plan.BuiltIn, name =>
    {
        var plan = Plan.Load(name) with { Instances = [new("uniform:5")] };
        Environment.SetEnvironmentVariable("OPTREC_GA_EAX", Environment.GetEnvironmentVariable("OPTREC_GA_EAX") ?? "ga-eax");
        Assert.Equal(
            plan.Solvers.Length,
            plan.Resolve(null, [], new(Write("lkh", ""), Concorde: At("lkh")), []).Contenders.DistinctBy(c => c.Label).Count());
    });

    [Fact]
    public void A_results_folder_of_format_1_opens_whole()
    {
        var results = Results.Merge([Path.Combine(AppContext.BaseDirectory, "Stored", "results-1")], warning => Assert.Fail(warning));
        Assert.Equal((4, 0, 1), (results.Runs.Count, results.Missing.Count, results.Proofs.Count));
        Assert.All(results.Runs, run => Assert.Equal((run.Setup, run.Seed), (run.Trace[^1].Setup, results.Plan.SeedOf(run.Id))));
        Assert.Equal(10, results.Runs[1].BlockSamples.Count);
    }

    private List<string> Solutions(params string[] folders) =>
    [
        .. folders.SelectMany(folder => Journal.Read(At($"{folder}/runs.jsonl"), warning => Assert.Fail(warning)))
            .Select(run => $"{run.Id} {run.Seed} {run.Setup} {string.Join(' ', run.Sequence)}").Order(),
    ];
}
