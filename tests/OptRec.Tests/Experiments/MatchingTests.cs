using System.Text.Json;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Tests.Experiments;

public class MatchingTests : Scratch
{
    [Theory]
    [InlineData("Job-ABCDEF(Server=True);Job-BCDEFG(Server=False)", "Job-ZZZZZZ(Server=False);Job-YYYYYY(Server=True)", "2 0.5")]
    [InlineData("Old(Server=True);Other(Server=False)", "New(Server=True);Other(Server=False)", "1 1")]
    [InlineData("DefaultJob", ".NET 9.0(Runtime=.NET 9.0);.NET 8.0(Runtime=.NET 8.0)", "2")]
    [InlineData("A(IterationCount=3, Server=True);B(IterationCount=3)", "Job-AAAAAA(IterationCount=9);C(Server=True)", "2 0.5")]
    [InlineData("Fast(Runtime=.NET 8.0);Slow(Jit=LegacyJit)", "Slow(Jit=RyuJit);Fast(Runtime=.NET 9.0)", "2 0.5")]
    public void Jobs_are_matched_by_what_they_are(string before, string after, string ratios)
    {
        var comparison = Compare(before, after);
        Assert.Equal(
            ratios, string.Join(' ', comparison.Rows.Select(row => row.Ratio.Value).OrderDescending().Select(ratio => $"{ratio}")));
        Assert.Empty(comparison.Doubts);
    }

    [Theory]
    [InlineData("Job-AAAAAA(Runtime=.NET 6.0);Job-BBBBBB(Runtime=.NET 7.0)", "Job-CCCCCC(Runtime=.NET 8.0);Job-DDDDDD(Runtime=.NET 9.0)")]
    [InlineData("DefaultJob;DefaultJob", "DefaultJob;DefaultJob;DefaultJob")]
    public void A_match_that_would_be_a_guess_never_exits_0(string before, string after)
    {
        Compare(before, after);
        var outcome = Optrec("compare base.json head.json");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("1 ambiguous", outcome.Output);
    }

    [Fact]
    public void One_job_on_two_hosts_is_two_cases()
    {
        Write("both/a.json", Results("DefaultJob", ".NET 8.0.1"));
        Write("both/b.json", Results("DefaultJob", ".NET 9.0.0"));
        Assert.Equal(2, BenchmarkResults.Read(At("both")).Benchmarks.DistinctBy(benchmark => benchmark.Name).Count());
    }

    [Theory]
    [InlineData("Method,Job,N,Mean,Error,StdDev,Allocated\nRun,DefaultJob,8,\"1,234.5 us\",10.69 us,10.00 us,1.5 KB\n")]
    [InlineData("Method;Job;N;Mean;Error;StdDev;Allocated\nRun;DefaultJob;8;1.234,5 μs;10,69 μs;10,00 μs;1,5 KB\n")]
    [InlineData("Method;Job;N;Mean;Error;StdDev;Allocated\nRun;DefaultJob;8;1,234.5 μs;10.69 μs;10.00 μs;1536 B\n")]
    [InlineData("Method;Job;N;Mean;Error;StdDev;Allocated\nRun;DefaultJob;8;1,2345 ms;0,0107 ms;0,0100 ms;1.536 B\n")]
    [InlineData(
        "Method,Job,N,Mean [ns],Error [ns],StdDev [ns],Allocated [B]\nRun,DefaultJob,8,\"1,234,500.0\",\"10,690.0\",\"10,000.0\",1536\n")]
    public void The_CSV_report_is_read_in_any_culture(string text)
    {
        var benchmark = BenchmarkResults.Read(Write("Demo.Work-report.csv", text)).Benchmarks.Single();
        Assert.Equal(("Demo.Work.Run(N: 8)", 1536, 15), (benchmark.Name, benchmark.Bytes, benchmark.Timings.Spread.Count));
        Assert.Equal(1_234_500, benchmark.Median, 1e-3);
    }

    [Fact]
    public void A_reports_class_is_read_whatever_the_case_of_its_extension() =>
        Assert.Equal("Demo.Work", BenchmarkCsv.ClassOf("Demo.Work-report.CSV"));

    /// <summary>The n-th job takes n times 100 ns.</summary>
    private static string Results(string jobs, string runtime = ".NET 8.0.1 (8.0.123)") => JsonSerializer.Serialize(new
    {
        HostEnvironmentInfo = new { RuntimeVersion = runtime },
        Benchmarks = jobs.Split(';').Select((job, at) => new
        {
            DisplayInfo = $"Work.'a: b': {job} [X=[1]]",
            MethodTitle = "'a: b'",
            Parameters = "X=[1]",
            FullName = "Demo.Work.Run(X: [1])",
            Statistics = new { OriginalValues = Enumerable.Repeat(100 * (at + 1), 3) },
        }),
    });

    private Comparison Compare(string before, string after) => BenchmarkComparison.Of(
        BenchmarkResults.Read(Write("base.json", Results(before))), BenchmarkResults.Read(Write("head.json", Results(after))),
        Criteria.Default);
}
