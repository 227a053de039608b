using System.Text;
using ExcelDataReader;

namespace OptRec.Tests.Writers;

/// <summary>Small plans that can be worked out by hand: from A to B takes 10 minutes, and back 90, so A comes first.</summary>
public abstract class PlanScratch : Scratch
{
    protected const string Problem = "table.csv --jobs jobs.csv", Monday = "--start 2027-03-01T06:00";

    /// <summary>Solves a list whose lines stand between bars, and gives what is printed.</summary>
    protected string Solve(string jobs, string options, string? file = null)
    {
        if (!File.Exists(At("table.csv"))) Write("table.csv", "minutes,A,B\nA,0,10\nB,90,0\n");
        Write("jobs.csv", jobs.Replace('|', '\n'));
        var outcome = Quickly($"solve {Problem} {options}{(file is null ? "" : $" --out '{At(file)}'")}");
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome.Output;
    }

    protected string Written(string jobs, string options, string file)
    {
        Solve(jobs, options, file);
        return File.ReadAllText(At(file));
    }

    /// <summary>A sheet of plan.xlsx, as another library reads it.</summary>
    protected List<object?[]> Sheet(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(At("plan.xlsx")));
        while (reader.Name != name) Assert.True(reader.NextResult());
        List<object?[]> rows = [];
        while (reader.Read()) rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }
}
