using System.Diagnostics;
using System.Text.Json;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Cli;

public class CommandTests : Scratch
{
    [Fact]
    public void A_products_jobs_stay_on_one_line_however_many_they_are()
    {
        Write("table.csv", ",A,B\nA,0,1\nB,2,0\n");
        var jobs = Enumerable.Range(0, 9000).Select(job => $"order-{job:00000000},{(job == 0 ? "A" : "B")}");
        Write("jobs.csv", string.Join('\n', jobs.Prepend("job,product")));
        Assert.Matches(@"\nB +1 +1 +1 +8999  order-00000001, .*, order-00008999\n$", Optrec("solve table.csv --jobs jobs.csv").Output);
    }

    [Fact]
    public void Verify_with_no_instance_checks_the_samples_and_keeps_the_JSON_contract()
    {
        var instances = Optrec("verify --runs 2 --max-gap 0 --json").Json.GetProperty("instances").EnumerateArray().ToList();
        Assert.Equal(4, instances.Count);
        AssertHas(instances[0], "instance jobs optimum lowerBound exactSeconds runs hits best meanGapPercent heuristicSeconds verdict");
        Assert.All(instances, instance => Assert.Equal("optimal", instance.GetProperty("verdict").GetString()));
    }

    [DataFact]
    public void Verify_proves_the_papers_optima_and_shows_that_its_GA_misses_them()
    {
        var outcome = Optrec("verify ftv35 ftv64 --solver ga-paper --runs 5 --max-gap 0");
        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"ftv35 +36 +1323 .*\nftv64 +65 +1656 .* 0/5 .*suboptimal", outcome.Output);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cpsat")]
    [InlineData("mip-plain --backend highs")]
    [InlineData("mip --backend cbc --force-model")]
    public void Solve_prints_one_JSON_document_and_no_native_banner(string solver)
    {
        var json = Optrec($"solve uniform:9 --solver {solver} --closed --json").Json;
        AssertHas(json, "instance jobs solver seed status setup lowerBound makespan sequence seconds");
        Assert.Equal(Oracles.HeldKarp(Samples.Load("uniform:9").AsClosed()), json.GetProperty("setup").GetInt64());
        Assert.Equal("optimal", json.GetProperty("status").GetString());
    }

    [Fact]
    public void Recombine_keeps_the_JSON_contract()
    {
        Write("a.txt", "3 7 2 5 1 4 6");
        var json = Optrec("recombine uniform:7 --parents a.txt 7,3,2,5,4,6,1 --method gray --json").Json;
        AssertHas(json, "blocks setup sequence optimal");
        Assert.Equal((2, true), (json.GetProperty("blocks").GetInt32(), json.GetProperty("optimal").GetBoolean()));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("tour")]
    [InlineData("json")]
    public void A_written_schedule_is_read_back_as_a_solution(string extension)
    {
        Write("table.csv", TableTests.Square);
        Write("jobs.csv", "job,time,product\n=1+1,5,C\n\"x, y\",2.5,B\nz,1,c\n");
        const string Problem = "table.csv --jobs jobs.csv --first A";
        Assert.Matches(@"setup +5\.5\nmakespan +14\n", Optrec($"solve {Problem} --out plan.{extension}").Output);
        Assert.Matches(@"5\.5 .* 1/1 .* optimal", Optrec($"verify {Problem} --solution plan.{extension}").Output);
    }

    [Fact]
    public void A_schedule_has_start_and_end_times_and_its_labels_stay_text()
    {
        Write("table.csv", ",<b>,=1+1\n<b>,0,1\n=1+1,9,0\n");
        Write("jobs.csv", "job,time\n=1+1,5\n<b>,2.5\n");
        Optrec("solve table.csv --jobs jobs.csv --out plan.csv");
        Assert.Matches(
            "^position,job,setup,start,end,product,setupStart\n1,<b>,0,0,2.5,<b>,0\n2,(\"?'=1\\+1\"?),1,3.5,8.5,\\1,2.5\n$",
            File.ReadAllText(At("plan.csv")));
        Optrec("solve table.csv --jobs jobs.csv --out plan.html");
        Assert.Contains("&lt;b&gt;", File.ReadAllText(At("plan.html")));
        Write("escape.csv", TableTests.Square.Replace("A", "\u001b[2J[red]"));
        Assert.Contains("\uFFFD[2J[red]", Optrec("solve escape.csv").Output);
    }

    [Fact]
    public void A_solution_with_a_repeated_job_fails_the_check()
    {
        Write("theirs.txt", "1 2\n2");
        var outcome = Optrec("verify uniform:3 --solution theirs.txt");
        Assert.Equal(1, outcome.Status);
        Assert.Contains("theirs.txt, line 2: job '2' is repeated", outcome.Errors);
    }

    [Theory]
    [InlineData("solve nowhere.csv", "no such file")]
    [InlineData("solve paper", "is a set")]
    [InlineData("solve uniform:2000000000", "limit")]
    [InlineData("verify --run 3", "not an option")]
    [InlineData("verify --runs 0", "--runs cannot be '0'")]
    [InlineData("verify --exact ga", "not an exact solver")]
    [InlineData("solve uniform:5 --solver gaa", "Choose from")]
    [InlineData("solve uniform:5 --solver ga --a 1", "a setting of ga-paper")]
    [InlineData("solve uniform:5 --solver lkh", "OPTREC_LKH")]
    [InlineData("solve uniform:5 --out plan.pdf", "no output format")]
    [InlineData("run --shard 3/2 --out x", "K from 1 to N")]
    [InlineData("report .", "manifest.json")]
    public void Bad_input_exits_2_with_one_line(string arguments, string cause)
    {
        var outcome = Optrec(arguments);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(cause, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_generated_file_is_the_generated_instance()
    {
        Optrec("instances generate flowshop 9 --seed 4 --out f.atsp");
        Assert.Equal(Samples.Load("flowshop:9:4").Checksum(), Samples.Load(At("f.atsp")).Checksum());
    }

    [Fact]
    public void Help_has_examples() => Assert.Contains("optrec verify ftv35", Optrec("verify --help").Output);

    [UnixFact]
    public void An_interrupt_prints_the_best_found_and_exits_130()
    {
        // A test runner in the background has SIGINT ignored, and so would the command. SIGTERM takes the same path in it.
        var ignored = File.Exists("/proc/self/status")
            ? File.ReadLines("/proc/self/status").Single(line => line.StartsWith("SigIgn", StringComparison.Ordinal))
            : "2";
        var signal = (Convert.ToInt32(ignored[^1..], 16) & 2) == 0 ? "INT" : "TERM";
        Assert.All(["ga-paper --iterations 2000000000", "mip-plain --backend cbc"], solver =>
        {
            using var process = Start($"solve families:100 --json --time-limit 60 --solver {solver}".Split(' '));
            Assert.Contains("best", process.StandardError.ReadLine());

            // CBC holds the signal for a millisecond now and then, so a user may have to press twice.
            for (var press = 0; press < 2 && !process.WaitForExit(press * 10_000); press++)
                Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExit();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.Equal(130, process.ExitCode);
            Assert.Equal(100, JsonDocument.Parse(output).RootElement.GetProperty("sequence").GetArrayLength());
        });
    }

    private static void AssertHas(JsonElement json, string keys) =>
        Assert.Empty(keys.Split(' ').Except(json.EnumerateObject().Select(member => member.Name)));
}
