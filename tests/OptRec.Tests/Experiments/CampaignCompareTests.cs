using OptRec.Exact;
using OptRec.Experiments;
using OptRec.Experiments.Regression;
using OptRec.Experiments.Statistics;
using OptRec.Ga;

namespace OptRec.Tests.Experiments;

public class CampaignCompareTests : Scratch
{
    private static readonly ISolver Good = new GaSolver();

    [Fact]
    public void A_solver_that_no_longer_finds_the_optimum_fails_whatever_the_instance_is_called()
    {
        Run("base", "one", Good);
        Run("head", "renamed", FakeSolver.Shuffler);
        var outcome = Optrec("compare base head --json --markdown pr.md");
        Assert.Equal(1, outcome.Status);
        var row = outcome.Json.GetProperty("quality")[0];
        Assert.Equal((10, "worse"), (row.GetProperty("baseHits").GetInt32(), row.GetProperty("verdict").GetString()));
        Assert.Contains("1 regression", File.ReadAllText(At("pr.md")));
        Assert.Equal("better", CampaignComparison.Of(At("head"), At("base"), null).Quality[0].Verdict);
    }

    [Fact]
    public void Other_seeds_of_one_solver_are_rarely_a_regression()
    {
        for (var seed = 0; seed <= 10; seed++) Run($"{seed}", "one", FakeSolver.Shuffler, seed);
        Assert.InRange(Enumerable.Range(0, 10).Count(seed => CampaignComparison.Of(At($"{seed}"), At($"{seed + 1}"), null).Fails), 0, 1);
    }

    [Fact]
    public void Times_count_only_under_a_threshold()
    {
        ISolver Taking(double seconds) =>
            new FakeSolver((instance, _) => new([.. Sequences.Identity(instance.Jobs)]) { SearchSeconds = seconds });
        Run("base", "one", Taking(1));
        Run("head", "one", Taking(2));
        Assert.Equal((0, 1), (Optrec("compare base head").Status, Optrec("compare base head --threshold 50").Status));
    }

    [Fact]
    public void Fishers_test_gives_the_tea_tasters_chance() => Assert.Equal(17.0 / 70, Significance.FewerSuccesses((3, 4), (1, 4)), 1e-12);

    [UnixFact]
    public void A_plans_program_lies_beside_it_and_its_failed_runs_can_be_made_again()
    {
        Write("plans/mine.sh", "exit 3");
        Write("plans/plan.json", """{ "instances": ["uniform:3"], "runs": 2, "solvers": [{ "solver": "external", "command": ["sh", "mine.sh"] }] }""");
        int Failed(string flags) => Optrec($"run plans/plan.json --out out --json{flags}").Json.GetProperty("failed").GetInt32();
        Assert.Equal(2, Failed(""));
        Write("plans/mine.sh", "echo 1 2 3");
        Assert.Equal((2, 0), (Failed(""), Failed(" --retry-failed")));
    }

    private void Run(string folder, string name, ISolver solver, int seed = 1) =>
        new Campaign([new(name, Samples.Load("uniform:9"))], [new("mine", solver)])
        {
            Seed = seed,
            Exact = solver == Good ? new("mip", new MipSolver()) : null
        }
            .Run(At(folder), new() { Threads = 1 });
}
