using System.CommandLine;
using OptRec.Experiments;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec report</c>.</summary>
internal sealed class ReportCommand : ExampleCommand
{
    private readonly Argument<string[]> folders = new("DIR")
    {
        Description = "The results folders of one campaign, or a folder that holds them.",
    };

    private readonly Option<string?> output = Flags.Text("--out", "DIR", "Where to write (report, in the first folder).");
    private readonly Option<string?> benchmarks = Flags.Text(
        "--benchmarks", "DIR", "Add the kernel's costs from these BenchmarkDotNet results.");

    public ReportCommand()
        : base("report", "Merge a campaign's folders into one HTML page, Markdown, CSV, SVG and LaTeX.")
    {
        Add(folders);
        Take([output, benchmarks, Flags.Json]);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec report results/paper
          optrec report results/mine/1 results/mine/2 --out merged
          optrec report --benchmarks results/benchmarks --out kernel
        """;

    private int Execute(ParseResult parsed)
    {
        var sources = parsed.GetValue(folders)!;
        var report = new Report(sources, parsed.GetValue(benchmarks));
        foreach (var warning in report.Warnings) Terminal.Warn(warning);
        var page = report.Write(parsed.GetValue(output) ?? Path.Combine(sources.FirstOrDefault("."), "report"));
        if (parsed.GetValue(Flags.Json))
        {
            Terminal.Write(report.ToJson(page));
        }
        else
        {
            Terminal.Print(report.Answer);
            Terminal.Line($"Wrote {page}");
        }

        return report.Contradicted ? ExitStatus.CheckFailed : ExitStatus.Done;
    }
}
