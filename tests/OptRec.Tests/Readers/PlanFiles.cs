namespace OptRec.Tests.Readers;

/// <summary>
/// A small plant whose files a test replaces. The cheapest order is Oat, Rye, Spelt, with setups of 20 and 15 minutes. At 600 pieces an
/// hour, the quantities take as long as the times.
/// </summary>
public abstract class PlanFiles : Scratch
{
    protected PlanFiles()
    {
        Write("table", "from,to,minutes\nOat,Rye,20\nOat,Spelt,35\nRye,Oat,45\nRye,Spelt,15\nSpelt,Oat,30\nSpelt,Rye,50\n");
        Write("quantities", "order,product,quantity\nB1,Oat,600\nB2,Rye,300\nB3,Spelt,900\nB4,Rye,600\n");
        Write("times", "order,product,minutes\nB1,Oat,60\nB2,Rye,30\nB3,Spelt,90\nB4,Rye,60\n");
        Write("lines", "line\nL1\nL2\n");
    }

    /// <summary>Writes rows that stand between tildes as "file", and solves for the makespan unless the flags name an objective.</summary>
    private protected Outcome Solve(string flags, string rows, string table = "table")
    {
        Write("file", rows.Replace('~', '\n'));
        return Quickly($"solve {table} {flags} {(flags.Contains("--objective") ? "" : "--objective makespan")} --json");
    }

    protected void AssertValue(decimal value, string flags, string rows, string table = "table")
    {
        var outcome = Solve(flags, rows, table);
        Assert.True(outcome.Status == 0, outcome.Errors);
        Assert.Equal(value, outcome.Json.GetProperty("value").GetDecimal());
    }

    protected void AssertSays(int status, string text, string flags, string rows, string table = "table")
    {
        var outcome = Solve(flags, rows, table);
        Assert.True(outcome.Status == status, $"Exit {outcome.Status}: {outcome.Errors}");
        Assert.Contains(text, outcome.Errors);
    }
}
