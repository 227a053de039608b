using OptRec.Experiments.Documents;
using OptRec.Experiments.Storage;
using OptRec.Writers;

namespace OptRec.Experiments.Regression;

/// <summary>A comparison for people, for scripts, and for the charts of github-action-benchmark.</summary>
internal static class ComparisonOutput
{
    public static IEnumerable<Block> Blocks(this Comparison comparison)
    {
        var (count, noisy) = (comparison.Regressions.Count, comparison.Rows.Count(row => row.Change == Change.TooNoisy));
        yield return new Paragraph(
            $"{(count == 0 ? "No regression" : Show.Count(count, "regression"))} in {Show.Count(comparison.Rows.Count, "benchmark")} "
            + "at a threshold of "
            + $"{Numbers.Format(comparison.ThresholdPercent, "0.##")}%{(noisy > 0 ? $"; {noisy} too noisy to tell" : "")}.");
        yield return new Table(
            "comparison", "Medians, head over base", ["benchmark", "base", "head", "ratio", "95% interval", "bytes", "verdict"],
        [
            .. comparison.Rows.Select(row => new[]
            {
                row.Head.Name, Show.Time(row.Base.Median / 1e9), Show.Time(row.Head.Median / 1e9), Numbers.Format(row.Ratio.Value, "0.00"),
                row.Ratio.Range(value => double.IsFinite(value) ? Numbers.Format(value, "0.00") : Show.Infinite),
                row.Base.Bytes == row.Head.Bytes
                    ? Show.Value(row.Head.Bytes)
                    : $"{Show.Value(row.Base.Bytes)} to {Show.Value(row.Head.Bytes)}",
                row.Verdict + (row.AllocatesMore ? ", allocates more" : ""),
            }),
        ]);
        (string Kind, List<string> Names)[] lists =
        [
            ("Added", comparison.Added), ("Removed", comparison.Removed),
            ("Failed in base", comparison.FailedInBase), ("Failed in head", comparison.FailedInHead),
        ];
        foreach (var (kind, names) in lists.Where(list => list.Names.Count > 0))
            yield return new Paragraph($"{kind}: {string.Join(", ", names)}");
    }

    public static string ToMarkdown(this Comparison comparison) =>
        MarkdownPage.Render([.. comparison.Blocks(), .. comparison.Warnings.Select(warning => new Paragraph($"Warning: {warning}"))]);

    public static string ToJson(this Comparison comparison) => Json.Object(json =>
    {
        json.WriteNumber("thresholdPercent", comparison.ThresholdPercent);
        json.WriteObjects("benchmarks", comparison.Rows, row =>
        {
            json.WriteString("name", row.Head.Name);
            json.WriteNumber("baseNanoseconds", row.Base.Median);
            json.WriteNumber("headNanoseconds", row.Head.Median);
            json.WriteNumber("ratio", row.Ratio.Value);
            json.WriteOptional("low", row.Ratio.Low);
            json.WriteOptional("high", row.Ratio.High);
            json.WriteNumber("p", row.P);
            json.WriteString("verdict", row.Verdict);
            json.WriteOptional("baseBytes", (decimal?)row.Base.Bytes);
            json.WriteOptional("headBytes", (decimal?)row.Head.Bytes);
            json.WriteBoolean("allocatesMore", row.AllocatesMore);
        });
        json.WriteStrings("regressions", comparison.Regressions);
        json.WriteStrings("added", comparison.Added);
        json.WriteStrings("removed", comparison.Removed);
        json.WriteStrings("failed", comparison.FailedInBase.Union(comparison.FailedInHead));
        json.WriteStrings("warnings", comparison.Warnings);
    });

    /// <summary>The head's medians in the format <c>customSmallerIsBetter</c>.</summary>
    public static string ToChartJson(this Comparison comparison) => StoredJson.Write(
        comparison.Head.Benchmarks.Where(benchmark => !benchmark.Failed)
            .Select(benchmark => new ChartPoint(benchmark.Name, "ns", benchmark.Median)));

    private sealed record ChartPoint(string Name, string Unit, double Value);
}
