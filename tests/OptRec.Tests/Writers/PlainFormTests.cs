using System.Text.Json;
using OptRec.Formats;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Writers;

public class PlainFormTests : Scratch
{
    private const string Options = "option,value\nplain form version,1\nobjective,makespan\nunit,min";
    private const string Setups = "table,from \\ to,A,B\nall,A,0,10\nall,B,30,0", Machines = "machine,current product,ready,table";
    private const string Jobs = "job,product,time,due,weight,release\nj1,A,60,,,\nj2,B,30,,,";

    /// <summary>Every case that is solved from a planner's files.</summary>
    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (var folder in (string[])["tables", "lists", "rules", "plants", "lines", "planning"])
        {
            var all = JsonElement.Parse(File.ReadAllText(Checkout.At($"tests/OptRec.Tests/Cases/{folder}/cases.json"))).EnumerateArray();
            var runs = all.Where(entry => !entry.TryGetProperty("exit", out _)).Select(entry => entry.GetProperty("run").GetString()!);
            var solves = runs.Where(run => run.StartsWith("solve ", StringComparison.Ordinal) && !run.Contains("--solver"));
            foreach (var run in solves) cases.Add(folder, run["solve ".Length..]);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_plain_form_gives_the_plan_of_its_files_with_no_option_and_no_warning(string folder, string arguments)
    {
        var files = Checkout.At($"tests/OptRec.Tests/Cases/{folder}");
        var converted = InProcess.Run(files, $"convert {arguments} --out '{At("plain.xlsx")}' --json");
        Assert.True(converted.Status == 0, converted.Errors);
        Assert.Equal(converted.Json.GetProperty("checksum").GetString(), InstanceReader.Read(At("plain.xlsx")).Checksum());
        var (original, copy) = (InProcess.Run(files, $"solve {arguments} --json"), Quickly("solve plain.xlsx --json"));
        Assert.Equal("", copy.Errors);
        Assert.True(JsonElement.DeepEquals(original.Json.GetProperty("schedule"), copy.Json.GetProperty("schedule")), copy.Output);
    }

    [Theory]
    [InlineData("plant:8x2")]
    [InlineData("released-orders:20")]
    [InlineData("machines12")]
    [InlineData("tardiness20")]
    [InlineData("crane:9")]
    public void So_does_that_of_a_benchmark_or_a_generated_instance(string name)
    {
        Assert.Equal(0, Quickly($"convert {name} --out '{At("plain.xlsx")}'").Status);
        Assert.Equal(Samples.Load(name).Checksum(), InstanceReader.Read(At("plain.xlsx")).Checksum());
    }

    [Fact]
    public void Names_that_look_like_marks_headings_or_formulas_read_back()
    {
        Write("table.csv", "from,to,min\n*,*,7\nX,Total,1\nNA,+1+1,2\n007,X,3\n");
        Write("jobs.csv", "job,product,min (h) 1,due,note\n=A1,X,1,5,\"a, b\"\nTotal,Total,0,5,\n1,NA,1,5,\n2,+1+1,1,5,\n3,007,1,5,\n");
        Write("lines.csv", "line,current product\ndue,X\nhours,\n");
        const string Files = "table.csv --jobs jobs.csv --machines lines.csv --job-columns time=3 --objective tardiness";
        var converted = Quickly($"convert {Files} --out '{At("plain.xlsx")}'");
        Assert.True(converted.Status == 0, converted.Errors);
        Assert.Equal(["due", "hours", "=A1", "Total", "1", "2", "3"], InstanceReader.Read(At("plain.xlsx")).Labels.AsEnumerable());
    }

    [Theory]
    [InlineData("problem.json")]
    [InlineData("matrix.atsp")]
    public void The_other_formats_have_the_same_optimum(string file)
    {
        var files = $"'{Checkout.At("instances/changeovers.csv")}' --jobs '{Checkout.At("instances/orders.csv")}'";
        Assert.Equal(0, Quickly($"convert {files} --out '{At(file)}'").Status);
        Assert.Equal(Value(files), Value(file));
    }

    [Theory]
    [InlineData("plant:8x2 --out plant.atsp", "one machine")]
    [InlineData("plant:8x2 --out plant.csv", "names no format")]
    [InlineData("plant:8x2", "--out")]
    [InlineData("uniform:2300 --out large.xlsx", "past the limit")]
    public void What_a_format_cannot_hold_is_refused_and_nothing_is_written(string arguments, string cause)
    {
        var outcome = Optrec($"convert {arguments}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
        Assert.Empty(Directory.GetFiles(At("")));
    }

    [Fact]
    public void A_form_is_filled_in_by_hand_and_flags_override_it()
    {
        Fill();
        Assert.Equal((100, 10, 120), (Value("form.xlsx"), Value("form.xlsx --objective setup"), Value("form.xlsx --first B")));
        Write("next.csv", "order,product,hours\nn1,A,2\n");
        Assert.Equal(120, Value("form.xlsx --jobs next.csv"));
        Fill(machines: $"{Machines}\nL1,B,,\nL2,,100,");
        Assert.Equal(30 + 30 + 60, Value("form.xlsx"));
    }

    [Theory]
    [InlineData("options", "option,value\nplain form version,2", "Update OptRec")]
    [InlineData("options", $"{Options}\nrates,other.csv", "cell B5: 'rates' is no option here")]
    [InlineData("setups", "table,from \\ to,A,B\nall,A,0,\nall,B,30,0", "cell D2")]
    [InlineData("setups", $"{Setups}\nall,C,1,1", "'C' has a row but no column")]
    [InlineData("jobs", "order,product\nj1,A", "'job' is missing")]
    [InlineData("jobs", "job,product,time,status\nj1,A,5,Open\nj2,B,5,Done", "'Done'")]
    [InlineData("jobs", "job,product,time,due,wieght\nj1,A,5,1,2\nj2,B,5,1,3", "'wieght' is not one of the plain form's")]
    [InlineData("machines", $"{Machines}\nL1,,,other", "cell D2")]
    public void A_fault_in_a_form_is_refused_at_its_place(string sheet, string cells, string fault)
    {
        string Sheet(string name, string usual) => name == sheet ? cells : usual;
        Fill(Sheet("options", Options), Sheet("setups", Setups), Sheet("jobs", Jobs), Sheet("machines", Machines));
        var outcome = Quickly("solve form.xlsx");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(fault, outcome.Errors);
    }

    private void Fill(string options = Options, string setups = Setups, string jobs = Jobs, string machines = Machines)
    {
        var form = Inputs.Workbook(("jobs", jobs), ("setups", setups), ("machines", machines), ("holidays", "date"), ("options", options));
        File.WriteAllBytes(At("form.xlsx"), form);
    }

    private decimal Value(string arguments)
    {
        var outcome = Quickly($"solve {arguments} --json");
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome.Json.GetProperty("value").GetDecimal();
    }
}
