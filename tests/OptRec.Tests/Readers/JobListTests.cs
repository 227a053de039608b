using OptRec.Exact;
using OptRec.Experiments.Campaigns;
using OptRec.Formats;

namespace OptRec.Tests.Readers;

public class JobListTests : Scratch
{
    private const string Table = ",A,B,C\nA,0,10,40\nB,30,0,20\nC,50,60,0\n";

    [Theory]
    [InlineData("job,time,product\nx,5,A\ny,7,B\n", "x A 5, y B 7")]
    [InlineData("x,5,A\ny,7,B\n", "x A 5, y B 7")]
    [InlineData("x,A,5\ny,B,7\n", "x A 5, y B 7")]
    [InlineData("A,5\nB,7\n", "A A 5, B B 7")]
    [InlineData("A\nB\nA\n", "A#1 A , B B , A#2 A ")]
    [InlineData("SKU\nA\nB\n", "A A , B B ")]
    [InlineData("Orders,week 12\n\nOrder No,Order Date,Item,Qty,Priority\n7,2026-01-02,A,500,1\n8,2026-01-03,B,9,2\nTotal,,,509,\n",
        "7 A , 8 B ")]
    [InlineData("order,product,duration\nSO1,A,1:30\nSO1,B,2 h\n", "SO1#1 A 90, SO1#2 B 120")]
    [InlineData("id,sku,colour,lead time,setup time,processing time (h)\n1,s1,A,9,9,0.5\n2,s2,B,9,9,1\n", "1 A 30, 2 B 60")]
    [InlineData("job,product,qty,cycle time\nx,A,5,2\ny,B,7,2\n", "x A , y B ")]
    [InlineData("job,product,qty,min/unit\nx,A,5,2\ny,B,7,2\n", "x A 10, y B 14")]
    [InlineData("job,product,foo\nx,A,5\ny,B,7\n", "x A , y B ")]
    [InlineData("job,product,time,unit\nx,A,5,min\ny,B,1,h\n", "x A 5, y B 60")]
    [InlineData("job,product,time,qty,unit\nx,A,5,1,kg\ny,B,1,2,m\n", "x A 5, y B 1")]
    [InlineData("Auftrag;Artikel;Dauer\nx;A;5,5\ny;B;7\n", "x A 5.5, y B 7")]
    [InlineData("""[{"id":"x","product":"A","minutes":5},{"id":"y","product":"B","minutes":7}]""", "x A 5, y B 7")]
    public void A_column_has_a_role_only_on_evidence(string list, string jobs) => Assert.Equal(jobs, Describe(Read(Table, list)));

    [Theory]
    [InlineData("job,product\nx,A\nx,B\n", "also on line 2")]
    [InlineData("job,product\nx,A\ny,Z\n", "'Z' is not in the changeover table")]
    [InlineData("Z\nA\nB\n", "'Z' is not in the changeover table")]
    [InlineData("job,product,time,hours\nx,A,1,2\n", "--job-columns time")]
    [InlineData("job,foo,bar\nx,A,B\ny,B,C\n", "--job-columns product")]
    [InlineData("job,product,time\nx,A,\ny,B,1\n", "blank")]
    public void A_doubtful_list_is_refused(string list, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Table, list)).Message);

    [Fact]
    public void Job_numbers_that_look_like_labels_do_not_replace_a_misspelt_product() =>
        Assert.Contains("'P1'", Assert.Throws<InputException>(() => Read("0,1\n2,0\n", "job,product\n1,P1\n2,P2\n")).Message);

    [Fact]
    public void The_user_names_the_columns() => Assert.Equal("B B 5, C C 7", Describe(Read(
        Table, "job,foo,bar,baz\nx,A,B,5\nx,B,C,7\n",
        new() { JobColumns = new Dictionary<string, string> { ["job"] = "none", ["product"] = "3", ["time"] = "BAZ" } })));

    [Theory]
    [InlineData("15", "15", 15)]
    [InlineData("9999", "9999", 0)]
    [InlineData("1e308", "1e308", 0)]
    [InlineData("X", "X", 0)]
    [InlineData("-1", "-1", 0)]
    [InlineData("", "15", 0)]
    [InlineData("0:05", "-", 5)]
    public void The_diagonal_is_the_setup_within_a_product_unless_it_is_a_sentinel(string ofA, string ofB, int setup) =>
        Assert.Equal(setup, Read($",A,B\nA,{ofA},40\nB,50,{ofB}\n", "product\nA\nA\nB\n").Setup(0, 1));

    [Fact]
    public void A_row_for_all_pairs_covers_products_that_the_table_does_not_name()
    {
        var instance = Read("from,to,time\nA,B,1\nB,A,2\n*,*,9\n", "product\nA\nY\nY\nZ\n");
        Assert.Equal((9, 0, 9), (instance.Setup(0, 1), instance.Setup(1, 2), instance.Setup(2, 3)));
    }

    [Fact]
    public void The_machine_may_be_left_at_a_product()
    {
        var run = Referee.Run(new MipSolver(), Read(Table, "job,product\nx,B\ny,C\n", new() { First = "A", Last = "A" }));
        Assert.Equal(10 + 20 + 50, run.Setup);
    }

    [Fact]
    public void One_workbook_holds_the_table_and_the_jobs()
    {
        File.WriteAllBytes(At("plant.xlsx"), Inputs.Workbook(("Orders", "job,time,product\nx,5,A\ny,7,B\nz,1,C"), ("Matrix", Table)));
        Assert.Equal("x A 5, y B 7, z C 1", Describe(InstanceReader.Read(At("plant.xlsx"), new() { JobsFile = At("plant.xlsx") })));
    }

    [Fact]
    public void A_plans_instance_takes_the_reading_options_and_its_files_lie_beside_it()
    {
        Write("plans/table.csv", "machine,a,z,t\nM1,A,B,1\nM1,B,A,2\nM2,A,B,3\nM2,B,A,4\n");
        Write("plans/orders.csv", "job,product\nx,A\ny,B\n");
        var plan = Write("plans/plan.json", """
            { "instances": [{ "instance": "table.csv", "name": "two", "jobs": "orders.csv", "last": "x",
                              "columns": { "from": "a", "to": "z", "setup": "t" }, "where": "machine=M2" }] }
            """);
        var named = Plan.Load(plan).Resolve(null, [], new(), []).Instances.Single();
        Assert.Equal(("two", 4), (named.Name, Referee.Run(new MipSolver(), named.Instance).Setup));
        Assert.Contains("where 'machine' is 'M2'", named.Reading);
    }

    [Fact]
    public void Solve_shows_its_reading_and_each_jobs_product()
    {
        Write("table.csv", "to \\ from (h),A,B,Notes\nA,0,X,\nB,2,0,\n");
        Write("jobs.csv", "job,product,minutes,qty\nx,B,30,1\ny,A,60,2\n");
        var text = Optrec("solve table.csv --jobs jobs.csv").Output;
        Assert.Matches("read +a labelled square of 2 products; rows are 'to'.*hours; 1 forbidden switch; ignored the column 'Notes'", text);
        Assert.Matches(@"x +B +2 +3 +3\.5", text);
        Assert.DoesNotContain("arcsKept", text);
        Assert.Contains("arcsKept", Optrec("solve table.csv --jobs jobs.csv --verbose").Output);
        var read = Optrec("verify table.csv --jobs jobs.csv --json").Json.GetProperty("instances")[0].GetProperty("read");
        Assert.Equal(
            ("to", "h", 1), ($"{read.GetProperty("rows")}", $"{read.GetProperty("unit")}", read.GetProperty("forbidden").GetInt32()));
    }

    private static string Describe(Instance instance) => string.Join(", ", instance.Labels.Select((label, job) =>
        $"{label} {instance.Products!.Value[job]} {(instance.ProcessingTimes is { } times ? Numbers.Format(times[job]) : "")}"));

    private Instance Read(string table, string list, ReadOptions? options = null) =>
        Inputs.Read(table, (options ?? new()) with { JobsFile = Write("jobs.csv", list) });
}
