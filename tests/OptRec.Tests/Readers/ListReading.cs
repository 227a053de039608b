using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers;

namespace OptRec.Tests.Readers;

/// <summary>A test class that reads a table and a list of jobs from its folder.</summary>
public abstract class ListReading : Scratch
{
    protected const string Table = "minutes,A,B\nA,0,10\nB,30,0\n";

    protected static string Text(IEnumerable<decimal?> values) =>
        string.Join(' ', values.Select(value => value is { } known ? Numbers.Format(known) : "-"));

    protected void WriteFiles(string table, string list)
    {
        Write("table.csv", table);
        Write("jobs.csv", list);
    }

    /// <summary>Under tardiness, unless the flags say otherwise.</summary>
    protected Instance Read(string list, string flags = "", string table = Table)
    {
        WriteFiles(table, list);
        var given = Regex.Matches(flags, "--([a-z-]+) ('[^']*'|[^ ]+)")
            .Select(flag => (Setting: ReadSettings.Find(flag.Groups[1].Value), Value: flag.Groups[2].Value.Trim('\'')))
            .Select(flag => (flag.Setting, File.Exists(At(flag.Value)) ? At(flag.Value) : flag.Value));
        var options = new ReadOptions { JobsFile = At("jobs.csv"), Objective = Objective.Tardiness };
        return InstanceReader.Read(At("table.csv"), ReadSettings.Apply(options, given));
    }

    /// <summary>Runs a command that must be refused, and then the one that it advises, which must work. Returns the refusal.</summary>
    protected string FollowAdvice(string command)
    {
        var refused = Quickly(command);
        Assert.True(refused.Status == 2, $"Exit {refused.Status}: {refused.Output}");
        var advised = refused.Errors.TrimEnd().Split('\n')[^1].Trim();
        Assert.StartsWith("optrec ", advised);
        var followed = Quickly(advised["optrec ".Length..]);
        Assert.True(followed.Status == 0, $"{advised}: {followed.Errors}");
        return refused.Errors;
    }
}
