namespace OptRec.Tests.Writers;

public class ShownFigureTests : PlanScratch
{
    private const string Thirds = "job,product,time|J1,A,60.333333|J2,B,30";

    [Theory]
    [InlineData("60.1", "07:00", "07:01 +2027-03-01 07:00 +0.1")]
    [InlineData("59.9", "07:00", "07:00 +2027-03-01 07:00")]
    [InlineData("60.75", "07:00:40", "07:01 +2027-03-01 07:00 +0.0833")]
    [InlineData("60.25", "07:00:40", "07:01 +2027-03-01 07:01")]
    [InlineData("30", "23:59:59", "06:30 +2027-03-01 23:59")]
    public void A_job_is_shown_to_end_after_its_due_date_only_if_it_is_late(string time, string due, string shown) =>
        Assert.Matches($@"06:00 +2027-03-01 {shown}\n", Solve($"job,product,time,due|J1,A,{time},2027-03-01 {due}|J2,B,30,", Monday));

    [Fact]
    public void Without_a_start_a_job_that_is_barely_late_keeps_its_decimals() =>
        Assert.Matches(@"0 +60\.001 +60 +0\.001\n", Solve("job,product,time,due|J1,A,60.001,60|J2,B,30,200", ""));

    [Fact]
    public void People_get_minutes_and_two_decimals()
    {
        var terminal = Solve(Thirds, Monday, "plan.html");
        Assert.All([terminal, File.ReadAllText(At("plan.html"))], text =>
        {
            Assert.Matches(@"makespan +100\.33\b", text);
            Assert.Contains("2027-03-01 07:01", text);
            Assert.DoesNotMatch(@"\.333333|07:00:20", text);
        });
    }

    [Fact]
    public void Programs_get_exact_values()
    {
        var json = Solve(Thirds, $"{Monday} --json", "plan.csv");
        Assert.All([json, File.ReadAllText(At("plan.csv"))], text => Assert.Matches(@"(?s)60\.333333.*2027-03-01 07:00:20", text));
    }

    [Theory]
    [InlineData("job,product,time|J1,A,5.5|J2,B,6", "06:00:00 +2027-03-01 06:05:30")]
    [InlineData("job,product,time|J1,A,0.5|J2,B,90|J3,B,1|J4,B,1|J5,B,1", "06:00:00 +2027-03-01 06:00:30")]
    [InlineData("job,product,time|J1,A,5|J2,B,6", "06:00 +2027-03-01 06:05\n")]
    public void A_short_plan_or_one_of_short_jobs_is_shown_to_the_second_if_it_has_any(string jobs, string shown) =>
        Assert.Matches(shown, Solve(jobs, Monday));

    [Fact]
    public void The_cost_of_a_bare_matrix_stays_exact()
    {
        Write("bare.csv", ",A,B\nA,0,1.234567\nB,9,0\n");
        Assert.Matches(@"setup +1\.234567\n", Quickly("solve bare.csv").Output);
    }
}
