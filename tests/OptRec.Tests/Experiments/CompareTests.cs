using System.Text.Json;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Tests.Experiments;

public class CompareTests : Scratch
{
    internal static string Results(params (string Name, double[]? Values, long Bytes)[] benchmarks) => JsonSerializer.Serialize(new
    {
        HostEnvironmentInfo = new { ProcessorName = "one" },
        Benchmarks = benchmarks.Select(b => new
        {
            FullName = b.Name,
            Statistics = b.Values is null ? null : new { OriginalValues = b.Values },
            Memory = new { BytesAllocatedPerOperation = b.Bytes },
        }),
    });

    [Theory]
    [InlineData(100, 0.02, 15, "same")]
    [InlineData(105, 0.02, 15, "same")]
    [InlineData(120, 0.02, 15, "slower")]
    [InlineData(80, 0.02, 15, "faster")]
    [InlineData(120, 1.5, 15, "too noisy")]
    [InlineData(200, 0.02, 3, "slower")]
    [InlineData(200, 0.02, 1, "too noisy")]
    public void The_verdict_follows_from_the_interval_and_the_threshold(double head, double noise, int count, string verdict) =>
        Assert.Equal(
            verdict,
            Compare(Results(("a", Times(100, noise, count, 1), 0)), Results(("a", Times(head, noise, count, 2), 0))).Rows[0].Verdict);

    [Fact]
    public void Among_many_noisy_benchmarks_chance_makes_none_slower()
    {
        string Side(int seed) =>
            Results([.. Enumerable.Range(0, 100).Select(i => ($"b{i}", (double[]?)Times(100, 0.8, 15, seed + i), 0L))]);
        var comparison = Compare(Side(0), Side(1000));
        Assert.Contains(comparison.Rows, row => row.Ratio.Value > 1.25);
        Assert.Empty(comparison.Regressions);
    }

    [Fact]
    public void More_allocation_and_a_new_failure_are_regressions_and_the_rest_is_listed()
    {
        var times = Times(100, 0.01, 15, 1);
        var comparison = Compare(
            Results(("lean", times, 0), ("breaks", times, 0), ("gone", times, 0)),
            Results(("lean", times, 24), ("breaks", null, 0), ("new", times, 0)).Replace("\"one\"", "\"other\""));
        Assert.Equal(["lean", "breaks"], comparison.Regressions);
        Assert.Equal(("new", "gone", "breaks"), (comparison.Added.Single(), comparison.Removed.Single(), comparison.FailedInHead.Single()));
        Assert.Contains("different hardware", Assert.Single(comparison.Warnings));
    }

    [Fact]
    public void Nothing_in_common_is_an_error() =>
        Assert.Throws<InputException>(() => Compare(Results(("a", [1], 0)), Results(("b", [1], 0))));

    [Fact]
    public void Each_launch_counts_once_and_copies_of_one_do_not_count_again()
    {
        for (var file = 0; file < 12; file++) Write($"launches/{file}.json", Results(("a", Times(100, 0.1, 15, file / 2), 0)));
        Assert.Equal(6, BenchmarkResults.Read(At("launches")).Benchmarks.Single().Timings.Sample.Length);
    }

    [Fact]
    public void The_command_exits_1_on_a_slowdown_and_writes_both_files()
    {
        Write("base.json", Results(("a|<b>", Times(100, 0, 15, 1), 0)));
        Write("head.json", Results(("a|<b>", Times(150, 0, 15, 1), 0)));
        Assert.Equal(1, Optrec("compare base.json head.json --markdown pr.md --chart chart.json").Status);
        Assert.Contains(@"| a\|&lt;b&gt; | 100 ns | 150 ns | 1.50 |", File.ReadAllText(At("pr.md")));
        var point = JsonDocument.Parse(File.ReadAllText(At("chart.json"))).RootElement[0];
        Assert.Equal(
            ("a|<b>", "ns", 150),
            (point.GetProperty("name").GetString(), point.GetProperty("unit").GetString(), point.GetProperty("value").GetDouble()));
        Assert.Equal(0, Optrec("compare base.json head.json --threshold 60").Status);
    }

    [Theory]
    [InlineData("", "Tiny(N: 1) Net Hungry")]
    [InlineData("--floor 1.5", "Net Hungry")]
    [InlineData("--floor 0.5", "Tiny(N: 1) Net Hungry")]
    [InlineData("--threshold-for n?t=30 --threshold-for tiny=60%", "Hungry")]
    [InlineData("--threshold 60 --threshold-for *=70 --threshold-for *(N:*=5", "Tiny(N: 1) Hungry")]
    [InlineData("--allocations-only", "Hungry")]
    [InlineData("--allocation-floor 100", "Tiny(N: 1) Net")]
    public void Patterns_a_floor_and_allocations_alone_decide_what_counts(string flags, string regressions)
    {
        Write("base.json",
            Results(("Tiny(N: 1)", Times(2, 0, 15, 1), 0), ("Net", Times(100, 0, 15, 1), 0), ("Hungry", Times(9, 0, 15, 1), 0)));
        Write("head.json",
            Results(("Tiny(N: 1)", Times(3, 0, 15, 1), 0), ("Net", Times(120, 0, 15, 1), 0), ("Hungry", Times(9, 0, 15, 1), 64)));
        var found = Quickly($"compare base.json head.json --json {flags}".Trim()).Json.GetProperty("regressions");
        Assert.Equal(regressions, string.Join(' ', found.EnumerateArray()));
    }

    [Fact]
    public void Allocations_that_were_not_measured_do_not_pass()
    {
        Write("plain.json", Results(("a", [1, 2], 0)).Replace("BytesAllocatedPerOperation", "Other"));
        var outcome = Quickly("compare plain.json plain.json --allocations-only --threshold-for b=5");
        Assert.Equal((2, true), (outcome.Status, outcome.Output.StartsWith("No verdict.", StringComparison.Ordinal)));
        Assert.Contains("'b' matches no benchmark", outcome.Errors);
    }

    [DataFact("benchmarkdotnet")]
    public void Other_projects_real_results_are_read()
    {
        BenchmarkResults Real(string name) => BenchmarkResults.Read(Data.Find($"benchmarkdotnet/{name}")!);
        var row = Assert.Single(BenchmarkComparison.Of(Real("powerutils-21"), Real("powerutils-20"), Criteria.Default).Rows);
        Assert.Equal(("same", false, 15), (row.Verdict, row.AllocatesMore, row.Head.Timings.Sample.Length));
        Assert.Equal(24.4195, Real("gab").Benchmarks[0].Median, 1e-4);
    }

    private static double[] Times(double median, double noise, int count, int seed)
    {
        var random = new RandomSource(seed);
        return [.. Enumerable.Range(0, count).Select(_ => median * (1 + (noise * (random.NextDouble() - 0.5))))];
    }

    private Comparison Compare(string before, string after) =>
        BenchmarkComparison.Of(
            BenchmarkResults.Read(Write("base.json", before)), BenchmarkResults.Read(Write("head.json", after)), Criteria.Default);
}
