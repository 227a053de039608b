using System.CommandLine;
using OptRec.Experiments.Regression;
using OptRec.Writers;

namespace OptRec.Cli;

/// <summary>The options and the output that <c>compare</c> and <c>gate</c> share.</summary>
internal static class ComparisonFlags
{
    private static readonly Option<decimal?> Percent = Flags.Amount("--threshold", "PERCENT", "The least slowdown that counts (10).");
    private static readonly Option<bool> Strict = new("--strict") { Description = "Also fail on what has vanished or is undecided." };
    private static readonly Option<string?> Markdown = Flags.Text("--markdown", "FILE", "Write the comparison for a pull request.");
    private static readonly Option<string?> Chart = Flags.Text(
        "--chart", "FILE", "Write the head's medians as github-action-benchmark's customSmallerIsBetter.");

    public static IEnumerable<Option> All => [Percent, Strict, Markdown, Chart, Flags.Json];

    public static Threshold? Threshold(ParseResult parsed) => parsed.GetValue(Percent) is { } percent ? new((double)percent) : null;

    /// <summary>Fails before a long measurement whose result could not be written.</summary>
    public static void CheckOutputs(ParseResult parsed)
    {
        foreach (var path in new[] { parsed.GetValue(Markdown), parsed.GetValue(Chart) }.OfType<string>()) AtomicFile.CheckWritable(path);
    }

    /// <summary>Prints and writes the comparison, and returns the exit status.</summary>
    public static int Conclude(ParseResult parsed, Comparison comparison)
    {
        comparison = comparison with { Strict = parsed.GetValue(Strict) };
        comparison.Warnings.ForEach(Terminal.Warn);
        comparison.Doubts.ForEach(Terminal.Error);
        if (parsed.GetValue(Flags.Json)) Terminal.Write(comparison.ToJson());
        else Terminal.Print(comparison.Blocks());
        if (parsed.GetValue(Markdown) is { } comment) AtomicFile.Write(comment, comparison.ToMarkdown());
        if (parsed.GetValue(Chart) is { } points) AtomicFile.Write(points, comparison.ToChartJson());
        return comparison.Fails ? ExitStatus.CheckFailed : comparison.Doubts.Count > 0 ? ExitStatus.BadInput : ExitStatus.Done;
    }
}
