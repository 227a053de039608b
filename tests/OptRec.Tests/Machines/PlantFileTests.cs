namespace OptRec.Tests.Machines;

public class PlantFileTests : Scratch
{
    private const string Square = "min,A,B,C\nA,0,10,20\nB,30,0,40\nC,50,60,0\n", Plant = "table.csv --jobs jobs.csv --machines lines.csv";

    public PlantFileTests()
    {
        Write("table.csv", Square);
        Write("jobs.csv", "job,product,time\nj1,A,100\nj2,B,100\nj3,C,100\n");
        Write("lines.csv", "line\nLine 1\nLine 2\n");
    }

    [Theory]
    [InlineData("jobs.csv", "job,product,Time on Line 1 (h),Line 2 [min]|j1,A,1,|j2,B,,50|j3,C,-,50", 140)]
    [InlineData("jobs.csv", "job,product,time,machine|j1,A,100,line 2|j2,B,100,*|j3,C,100,Line 2", 220)]
    [InlineData("lines.csv", "line,eligible products|L1,\"A, C\"|L2,B", 220)]
    [InlineData("lines.csv", "Line 1,C,5|Line 2,,", 210)]
    [InlineData("lines.csv", "machine;set up for product;free from (h)|L1;A;|L2;A;10", 350)]
    [InlineData("table.csv", "line,from,to,min|Line 1,A,B,1|Line 1,B,A,1|Line 2,B,C,7|Line 2,C,B,7", 201)]
    [InlineData("table.csv", "line,from,to,min|*,*,*,9|Line 1,B,C,2", 202)]
    [InlineData("table.csv", "line,from,A,B,C|Line 1,A,0,3,|Line 1,B,4,0,|Line 1,C,,,|Line 2,A,0,9,9|Line 2,B,9,0,9|Line 2,C,9,9,0", 203)]
    [InlineData("table.csv", """{"Line 1": {"A": {"B": 5}, "B": {"A": 6}}, "Line 2": {"B": {"C": 8}, "C": {"B": 9}}}""", 205)]
    public void A_plant_is_read_in_its_usual_forms(string file, string rows, int makespan)
    {
        Write(file, rows.Replace('|', '\n'));
        var outcome = Quickly($"solve {Plant} --json");
        Assert.True(outcome.Status == 0, outcome.Errors);
        Assert.Equal(makespan, outcome.Json.GetProperty("value").GetDecimal());
    }

    [Theory]
    [InlineData("jobs.csv", "job,product,Line 1,Line 2|j1,A,5,5|j2,B,,", "'j2' ('B')")]
    [InlineData("jobs.csv", "job,product,Line 1|j1,A,5", "none is headed 'Line 2'")]
    [InlineData("jobs.csv", "job,product,time,line|j1,A,5,Line 3", "not one of the machines")]
    [InlineData("jobs.csv", "order,operation,product,time|o1,10,A,5|o1,20,A,5|o2,10,B,5", "a different problem")]
    [InlineData("lines.csv", "line,current product|L1,D", "which its changeovers lack")]
    [InlineData("lines.csv", "line|L1|l1", "listed twice")]
    [InlineData("table.csv", "line,from,to,min|Line 1,A,B,1|Line 1,B,A,1|Line 3,A,B,2|Line 3,B,A,2", "none for 'Line 2'")]
    [InlineData("table.csv", "line,from,A,B,C|Line 1,A,0,3,1|Line 1,B,4,0,|Line 1,C,1,1,0|Line 2,A,0,9,9|Line 2,B,9,0,9|Line 2,C,9,9,0",
        "--missing")]
    public void A_faulty_plant_is_refused_with_its_cause(string file, string rows, string cause)
    {
        Write(file, rows.Replace('|', '\n'));
        var outcome = Quickly($"solve {Plant}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
    }

    [Fact]
    public void One_machine_is_as_without_the_option_and_a_list_of_several_points_to_it()
    {
        Write("jobs.csv", "job,product,time,line\nj1,A,100,L1\nj2,B,100,L2\nj3,C,100,L1\n");
        var (plain, one) =
            (Quickly("solve table.csv --jobs jobs.csv --json"), Quickly("solve table.csv --jobs jobs.csv --machines 1 --json"));
        Assert.Contains("--machines listed", plain.Errors);
        Assert.All(["objective", "value", "schedule"], key =>
            Assert.Equal($"{plain.Json.GetProperty(key)}", $"{one.Json.GetProperty(key)}"));
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.json")]
    [InlineData("plan.txt")]
    public void A_written_schedule_is_verified(string file)
    {
        Assert.Equal(0, Optrec($"solve {Plant} --out {file}").Status);
        Assert.Equal(0, Quickly($"verify {Plant} --solution {file}").Status);
    }

    [Theory]
    [InlineData("M0: 2 11 1\nM2: 6, 9, 8, 7, 3\nM1: 0 4 10 5", 0)]
    [InlineData("3\n3 2 11 1\n4 0 4 10 5\n5 6 9 8 7 3\n\nTotal makespan: 210", 0)]
    [InlineData("cost 300\n0 1 2 3\n4 5 6 7\n8 9 10 11\ncost 210\n2 11 1\n0 4 10 5\n6 9 8 7 3", 0)]
    [InlineData("[[2, 11, 1], [0, 4, 10, 5], [6, 9, 8, 7, 3]]", 0)]
    [InlineData("[[0, 4, 10, 5], [2, 11, 1], [6, 9, 8, 7, 3]]", 1)]
    [InlineData("M0: 2 11 1\nM1: 0 4 10 5\nM2: 6 9 8 7", 1)]
    [InlineData("2 11 1 0 4 10 5 6 9 8 7 3", 2)]
    public void A_solution_is_read_as_people_write_it(string text, int status)
    {
        Write("solution.txt", text);
        var outcome = Quickly("verify machines12 --solution solution.txt --max-gap 0");
        Assert.True(status == outcome.Status, outcome.Errors + outcome.Output);
    }

    [Theory]
    [InlineData("12 3 1", "12 3000 1", "outside the limit")]
    [InlineData("M1\n", "M2\n", "in place of 'M1'")]
    [InlineData("SSD\nM0\n0\t", "SSD\nM0\n", "must be 12 numbers")]
    [InlineData("SSD\nM0\n0\t", "SSD\nM0\n-1\t", "no whole number")]
    public void A_damaged_benchmark_file_is_refused_at_its_line(string part, string damaged, string cause)
    {
        Write("bad.txt", File.ReadAllText(Checkout.At("instances/machines12.txt")).Replace(part, damaged, StringComparison.Ordinal));
        Assert.Matches($"bad.txt.* \\d+.*{cause}", Quickly("solve bad.txt").Errors);
    }

    [Fact]
    public void Recombine_shows_the_machines_of_each_block()
    {
        var outcome = Quickly("recombine machines12 --method machine --parents 2,11,1|4,0,10,5|6,9,8,7,3 2,11,1|0,4,10,5|9,6,8,7,3 --json");
        Assert.Equal((2, 210), (outcome.Json.GetProperty("blocks").GetInt32(), outcome.Json.GetProperty("value").GetDecimal()));
    }

    [Theory]
    [InlineData("machines12", "plant.txt")]
    [InlineData("plant:12x3", "plant.json")]
    public void An_external_solver_gets_a_file_and_prints_a_line_for_each_machine(string instance, string file)
    {
        var best = Quickly($"solve {instance} --json").Json;
        var jobs = Samples.Load(instance).JobsByLabel();
        var lines = best.GetProperty("schedule").EnumerateArray()
            .GroupBy(slot => $"{slot.GetProperty("machine")}", slot => jobs[$"{slot.GetProperty("job")}"] - 3);
        Write("answer", string.Concat(lines.Select(line => string.Join(' ', line) + "\n")));
        var outcome =
            Finish(Start("solve", instance, "--json", "--solver", "external", "--", "sh", "-c", $"cp \"$0\" {At("")}; cat {At("answer")}",
                "{instance}"));
        Assert.Equal(best.GetProperty("value").GetDecimal(), outcome.Json.GetProperty("value").GetDecimal());
        if (file == "plant.txt") Assert.Equal(File.ReadAllText(Checkout.At("instances/machines12.txt")), File.ReadAllText(At(file)));
        else Assert.Equal(3, System.Text.Json.JsonElement.Parse(File.ReadAllText(At(file))).GetProperty("machines").GetArrayLength());
    }

    [Fact]
    public void A_campaign_keeps_each_machines_jobs_and_is_reported_and_compared()
    {
        Assert.Equal(0, Optrec("run --instances machines12 --solvers ga ga-paper --runs 6 --out results").Status);
        var runs = File.ReadLines(At("results/runs.jsonl")).Select(line => System.Text.Json.JsonElement.Parse(line));
        var placedJobs = runs.Select(run => run.GetProperty("jobsOnMachines").EnumerateArray().Sum(count => count.GetInt32()));
        Assert.Equal(Enumerable.Repeat(12, 2 * 6), placedJobs);
        Assert.Equal(0, Optrec("report results").Status);
        Assert.Contains("210", File.ReadAllText(At("results/report/report.html")));
        Assert.Equal(0, Quickly("compare results results").Status);
    }
}
