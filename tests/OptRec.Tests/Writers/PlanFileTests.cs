using System.IO.Compression;
using System.Text.Json;
using OptRec.Writers;

namespace OptRec.Tests.Writers;

public class PlanFileTests : PlanScratch
{
    private const string Orders = "job,product,time,customer,batch code,pallets|J2,B,30,=1+1,00417,-2.5|J1,A,60,<b>,00418,4";

    [Fact]
    public void The_CSV_ends_with_the_start_of_the_setup_and_the_own_columns_of_the_list() => Assert.Equal(
        [
            "position,job,setup,start,end,product,setupStart,customer,batch code,pallets",
            "1,J1,0,0,60,A,0,<b>,00418,4",
            "2,J2,10,70,100,B,60,\"'=1+1\",00417,-2.5",
        ],
        Written(Orders, "", "plan.csv").TrimEnd().Split('\n'));

    [Fact]
    public void An_own_heading_that_the_plan_uses_is_marked()
    {
        var csv = Written("job,product,time,Position,position (list),setupStart|J1,A,60,x,y,z|J2,B,30,u,v,w", "", "plan.csv");
        Assert.Contains(",setupStart,Position (list),position (list) (list),setupStart (list)\n", csv);
    }

    [Theory]
    [InlineData("", "plan.csv")]
    [InlineData("", "plan.xlsx")]
    [InlineData("--machines 2", "plan.csv")]
    [InlineData("--machines 2", "plan.xlsx")]
    public void A_plan_is_read_back_whatever_its_own_columns_hold(string machines, string file)
    {
        Write("table.csv", "minutes,A,B\nA,0,10\nB,90,0\n");
        var note = string.Join(';', Enumerable.Range(1, 40));
        string[] rows = ["job,product,time,position,note: a;b", $"007,B,30,1,{note}", $"=J1,A,60,3,{note}", $"J3,A,20,2,{note}"];
        using (var list = File.Create(At("jobs.xlsx")))
        {
            var cells = rows.Select(row => row.Split(',')).ToList();
            WorkbookFile.Write(list, [new("Orders", cells[0], cells.Skip(1))]);
        }

        var problem = $"table.csv --jobs jobs.xlsx {machines} --json";
        var solved = Quickly($"solve {problem} --out '{At(file)}'");
        Assert.True(solved.Status == 0, solved.Errors);
        var verified = Quickly($"verify {problem} --solution {file}");
        Assert.True(verified.Status == 0, verified.Errors);
        Assert.Equal(machines == "" ? 10 : 60, verified.Json.GetProperty("instances")[0].GetProperty("best").GetDecimal());
    }

    [Fact]
    public void A_workbook_without_jobs_is_refused_as_a_solution()
    {
        Solve(Orders, "");
        File.Copy(Checkout.At("tests/OptRec.Tests/Stored/changeovers.xlsx"), At("other.xlsx"));
        Assert.Contains("no sheet has a column headed 'job'", Quickly($"verify {Problem} --solution other.xlsx").Errors);
    }

    [Fact]
    public void A_setup_that_would_begin_at_the_end_of_a_shift_begins_with_the_next()
    {
        var json = Solve(Orders, $"{Monday} --shifts 'Mon-Fri 06:00-07:00' --json", "plan.csv");
        var slots = JsonElement.Parse(json).GetProperty("schedule");
        Assert.Equal("2027-03-01 07:00", slots[0].GetProperty("endsAt").GetString());
        Assert.Equal("2027-03-02 06:00", slots[1].GetProperty("setupStartsAt").GetString());
        Assert.Equal(60, slots[1].GetProperty("setupStart").GetDecimal());
        Assert.Contains(",60,2027-03-02 06:00,", File.ReadAllText(At("plan.csv")));
    }

    [Fact]
    public void A_setup_runs_ahead_of_the_release_of_its_job() =>
        Assert.EndsWith("2,J2,10,200,230,B,200,60\n", Written("job,product,time,release|J1,A,60,0|J2,B,30,200", "", "plan.csv"));

    [Fact]
    public void The_workbook_has_the_jobs_in_running_order_with_dates_numbers_and_text()
    {
        static DateTime Time(int hour, int minute) => new(2027, 3, 1, hour, minute, 0);
        Solve(Orders, Monday, "plan.xlsx");
        Assert.Equal(
            [
                ["Position", "Job", "Product", "Setup starts", "Setup (min)", "Start", "End", "customer", "batch code", "pallets"],
                [1.0, "J1", "A", null, 0.0, Time(6, 0), Time(7, 0), "<b>", "00418", 4.0],
                [2.0, "J2", "B", Time(7, 0), 10.0, Time(7, 10), Time(7, 40), "=1+1", "00417", -2.5],
            ],
            Sheet("Plan"));
        Assert.Contains(["Status", "optimal"], Sheet("Totals"));
        Assert.Contains(["Makespan (min)", 100.0], Sheet("Totals"));
    }

    [Fact]
    public void The_workbook_prints_each_machine_on_a_new_page()
    {
        Solve(Orders, "--machines 2", "plan.xlsx");
        using var archive = ZipFile.OpenRead(At("plan.xlsx"));
        using var sheet = new StreamReader(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Matches("<pageSetup [^>]*landscape[^>]*><rowBreaks [^>]*><brk id=\"2\"[^>]*></", sheet.ReadToEnd());
        Assert.Equal(["Machine", "M1", "M2"], Sheet("Machines").Select(row => row[0]));
    }
}
