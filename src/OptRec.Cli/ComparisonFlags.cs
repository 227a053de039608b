using System.CommandLine;
using OptRec.Experiments.Regression;
using OptRec.Writers;

namespace OptRec.Cli;

/// <summary>The options and the output that <c>compare</c> and <c>gate</c> share.</summary>
internal static class ComparisonFlags
{
    private static readonly Option<decimal?> Percent = Flags.Amount("--threshold", "PERCENT", "The least slowdown that counts (10).");
    private static readonly Option<string[]> Patterns = new("--threshold-for")
    {
        HelpName = "GLOB=PERCENT",
        Description = "Another threshold for the benchmarks that match. May be repeated; the last match counts.",
    };

    private static readonly Option<decimal?> Floor = Flags.Amount("--floor", "NANOSECONDS", "Ignore a change of no more than this (0).");
    private static readonly Option<bool> AllocationsOnly =
        new("--allocations-only") { Description = "Show times, but fail on allocations." };
    private static readonly Option<decimal?> AllocationPercent =
        Flags.Amount("--allocation-threshold", "PERCENT", "The growth of allocations that passes (1).");
    private static readonly Option<decimal?> AllocationFloor =
        Flags.Amount("--allocation-floor", "BYTES", "The least growth of allocations that counts (24).");
    private static readonly Option<bool> Strict = new("--strict") { Description = "Also fail on what has vanished or is undecided." };
    private static readonly Option<string?> Markdown = Flags.Text("--markdown", "FILE", "Write the comparison for a pull request.");
    private static readonly Option<string?> Chart = Flags.Text(
        "--chart", "FILE", "Write the head's medians as github-action-benchmark's customSmallerIsBetter.");

    public static IEnumerable<Option> All =>
        [Percent, Patterns, Floor, AllocationPercent, AllocationFloor, AllocationsOnly, Strict, Markdown, Chart, Flags.Json];

    private static Criteria Usual => Experiments.Regression.Criteria.Default;

    /// <summary>Whether the user has said how much slower is too slow.</summary>
    public static bool HasThreshold(ParseResult parsed) => parsed.GetValue(Percent) is not null || parsed.GetValue(Patterns) is [_, ..];

    public static Criteria Criteria(ParseResult parsed) =>
        new(parsed.GetValue(Percent) is { } percent ? new((double)percent) : Threshold.Default)
        {
            Patterns = [.. (parsed.GetValue(Patterns) ?? []).Select(ParsePattern)],
            FloorNanoseconds = (double)(parsed.GetValue(Floor) ?? 0),
            AllocationPercent = (double?)parsed.GetValue(AllocationPercent) ?? Usual.AllocationPercent,
            AllocationFloorBytes = (double?)parsed.GetValue(AllocationFloor) ?? Usual.AllocationFloorBytes,
            AllocationsOnly = parsed.GetValue(AllocationsOnly),
        };

    /// <summary>Fails before a long measurement whose result could not be written.</summary>
    public static void CheckOutputs(ParseResult parsed)
    {
        foreach (var path in new[] { parsed.GetValue(Markdown), parsed.GetValue(Chart) }.OfType<string>()) AtomicFile.CheckWritable(path);
    }

    /// <summary>Prints and writes the comparison, and returns the exit status.</summary>
    public static int Conclude(ParseResult parsed, Comparison comparison)
    {
        comparison = comparison with { Strict = parsed.GetValue(Strict) };
        comparison.Notes.ForEach(note => Terminal.Note($"note: {note}"));
        comparison.Warnings.ForEach(Terminal.Warn);
        comparison.Errors.ForEach(Terminal.Error);
        foreach (var (name, reason) in comparison.FalseClaims) Terminal.Error($"{name} made a false claim {reason}");
        if (parsed.GetValue(Flags.Json)) Terminal.Write(comparison.ToJson());
        else Terminal.Print(comparison.Blocks());
        if (parsed.GetValue(Markdown) is { } comment) AtomicFile.Write(comment, comparison.ToMarkdown());
        if (parsed.GetValue(Chart) is { } points) AtomicFile.Write(points, comparison.ToChartJson());
        return comparison.Fails ? ExitStatus.CheckFailed : comparison.Errors.Count > 0 ? ExitStatus.BadInput : ExitStatus.Done;
    }

    private static PatternThreshold ParsePattern(string text)
    {
        var cut = text.LastIndexOf('=');
        return cut > 0 && Numbers.TryParse(text.AsSpan(cut + 1).TrimEnd('%'), out double percent) && percent >= 0
            ? new(text[..cut], new(percent))
            : throw new InputException(
                $"--threshold-for cannot be {InputException.Quote(text)}. Give a pattern and a percentage: '*Parse*=25'.");
    }
}
