using System.CommandLine;
using OptRec.Experiments.Regression;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec compare</c>.</summary>
internal sealed class CompareCommand : ExampleCommand
{
    private readonly Argument<string> before = new("BASE") { Description = "A BenchmarkDotNet JSON file, or a folder of them." };
    private readonly Argument<string> after = new("HEAD") { Description = "The same for the changed code." };
    private readonly Option<decimal?> threshold = Flags.Amount("--threshold", "PERCENT", "The least slowdown that counts (10).");
    private readonly Option<string?> markdown = Flags.Text("--markdown", "FILE", "Write the comparison for a pull request.");
    private readonly Option<string?> chart = Flags.Text(
        "--chart", "FILE", "Write the head's medians as github-action-benchmark's customSmallerIsBetter.");

    public CompareCommand()
        : base("compare", "Compare two sets of BenchmarkDotNet results, and fail on a regression.")
    {
        Add(before);
        Add(after);
        Take([threshold, markdown, chart, Flags.Json]);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec compare before/ after/
          optrec compare base.json head.json --threshold 5 --markdown comment.md --chart chart.json
        """;

    private int Execute(ParseResult parsed)
    {
        var comparison = new Comparison(
            BenchmarkResults.Read(parsed.GetValue(before)!), BenchmarkResults.Read(parsed.GetValue(after)!),
            (double)(parsed.GetValue(threshold) ?? 10));
        comparison.Warnings.ForEach(Terminal.Warn);
        if (parsed.GetValue(Flags.Json)) Terminal.Write(comparison.ToJson());
        else Terminal.Print(comparison.Blocks());
        if (parsed.GetValue(markdown) is { } comment) AtomicFile.Write(comment, comparison.ToMarkdown());
        if (parsed.GetValue(chart) is { } points) AtomicFile.Write(points, comparison.ToChartJson());
        return comparison.Regressions.Count > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
    }
}
