using OptRec.Formats;
using OptRec.Readers;
using OptRec.Tardiness;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Due;

public class DueDateTests : Scratch
{
    private const string Table = ",A,B\nA,0,10\nB,30,0\n", Monday = "start=2027-03-01T06:00";

    [Theory]
    [InlineData("due", "90", "", "", "90 ")]
    [InlineData("Due (h)", "1.5", "2", "", "90 120")]
    [InlineData("deadline", "1:30", "2 h", "", "90 120")]
    [InlineData("due time", "07:30", "2 h", Monday, "90 120")]
    [InlineData("Due Date", "2027-03-01", "2027-03-01 07:30", Monday, "1080 90")]
    [InlineData("due", "2027/2/28", "2027-03-01T05:00:30", Monday, "-360 -59.5")]
    [InlineData("due", "02.03.2027", "13.03.2027 06:00", Monday, "2520 17280")]
    [InlineData("due", "3/2/27", "3/13/2027 6:00 PM", Monday, "2520 18000")]
    [InlineData("due", "03/02/2027", "03/03/2027", Monday + " date-order=mdy", "2520 3960")]
    [InlineData("delivery date", "2 Mar 2027", "\"March 3, 2027\"", Monday, "2520 3960")]
    public void A_due_date_is_a_time_from_the_start(string heading, string one, string other, string options, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read($"job,product,time,{heading}\nx,A,5,{one}\ny,B,7,{other}", options).DueDates.Times
            .Select(time => time is null ? "" : Numbers.Format(Numbers.Trim(time.Value)))));

    [Theory]
    [InlineData("time,due\nx,A,5,03/02/2027", Monday, "--date-order")]
    [InlineData("time,due\nx,A,5,2027-03-01", "", "--start")]
    [InlineData("time,due\nx,A,5,2027-03-01T08:00Z", Monday, "time zone")]
    [InlineData("time,due\nx,A,5,2027-02-30", Monday, "no due date")]
    [InlineData("time,due\nx,A,5,13/01/2027\ny,B,5,01/13/2027", Monday, "line 3")]
    [InlineData("time,due\nx,A,5,2027-03-01\ny,B,5,46000", Monday, "numbers only")]
    [InlineData("time,due\nx,A,5,Tue 2027-03-01", Monday, "is a Monday")]
    [InlineData("time,due,weight\nx,A,5,9,-1", "", "no weight")]
    [InlineData("time,due,deadline\nx,A,5,9,9", "", "--job-columns due")]
    [InlineData("time\nx,A,5", "", "needs due dates")]
    [InlineData("qty,due\nx,A,5,9", "", "--rate")]
    [InlineData("time,due\nx,A,5,9", "closed=true", "--closed")]
    public void A_doubtful_list_is_refused_under_tardiness_but_still_has_a_least_setup(string list, string options, string message)
    {
        Assert.Contains(message, Assert.Throws<InputException>(() => Read("job,product," + list, options)).Message);
        Assert.Equal(Objective.Setup, Read("job,product," + list, options + " objective=setup").Objective);
    }

    [Fact]
    public void A_rate_gives_times_and_neither_a_mass_nor_a_priority_is_a_weight()
    {
        var instance = Read("job,product,qty,due,Weight (kg),priority\nx,A,60,9,500,2\ny,B,30,9,250,3", "rate=120/h");
        Assert.Equal([30m, 15m], instance.ProcessingTimes.Value.ToArray());
        Assert.Equal([1m, 1m], instance.DueDates.Weights.ToArray());
    }

    [Fact]
    public void Cicirellos_format_is_written_and_read_back_and_a_damaged_file_is_refused()
    {
        var (instance, writer) = (InstanceGenerator.GenerateTardiness(3, 1), new StringWriter());
        CicirelloWriter.Write(writer, instance, 1);
        var text = writer.ToString();
        Assert.Equal(instance.Checksum(), Inputs.Read(text).Checksum());
        var lines = text.Split('\n');
        foreach (var lost in Enumerable.Range(4, lines.Length - 5))
            Assert.Throws<InputException>(() => Inputs.Read(string.Join('\n', lines.Where((_, at) => at != lost))));
    }

    [Fact]
    public void The_schedule_shows_late_jobs_on_the_clock()
    {
        Write("t.csv", Table);
        Write("j.csv", "job,product,time,due,weight\nx,A,60,2027-03-01,1\ny,B,60,2027-03-01 06:30,2\n");
        const string Solve = "solve t.csv --jobs j.csv --start 2027-03-01T06:00";
        Assert.Contains("weighted tardiness of 200; to minimise that, pass --objective tardiness", Optrec(Solve).Output);
        var json = Optrec($"{Solve} --objective tardiness --json --out plan.csv").Json;
        Assert.Equal(
            "tardiness 60 60 30", string.Join(' ', "objective value lowerBound setup".Split(' ').Select(key => json.GetProperty(key))));
        Assert.Equal(
            "1,y,0,0,60,B,30,30,2,2027-03-01 06:00,2027-03-01 07:00,2027-03-01 06:30,0,2027-03-01 06:00",
            File.ReadAllLines(At("plan.csv"))[1]);
    }

    [UnixFact]
    public void Campaigns_and_outside_programs_are_judged_by_tardiness()
    {
        Write("ga.sh", "grep -q 'Problem Size: 4' $1 && [ $2 = tardiness ] && echo 3 2 1 0");
        var outside = Optrec("solve tardiness:4:3 --json --solver external -- sh ga.sh {instance} {objective}").Json;
        Assert.Equal(Samples.Load("tardiness:4:3").Cost([0, 4, 3, 2, 1]), outside.GetProperty("value").GetInt64());
        Assert.Equal(0, Optrec("run --instances tardiness20 --solvers ga --runs 2 --stop-at-optimum --out r").Status);
        Assert.All(File.ReadLines(At("r/runs.csv")).Skip(1), line => Assert.EndsWith(",61684", line));
        Assert.Equal(0, Optrec("report r").Status);
        Assert.Contains("61684", File.ReadAllText(At("r/report/report.md")));
        Assert.Equal(0, Optrec("compare r r").Status);
    }

    private Instance Read(string list, string options) => InstanceReader.Read(Write("t.csv", Table), ReadSettings.Apply(
        new ReadOptions { JobsFile = Write("j.csv", list), Objective = Objective.Tardiness },
        options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).Select(
            pair => (ReadSettings.Find(pair[0]), pair[1]))));
}
