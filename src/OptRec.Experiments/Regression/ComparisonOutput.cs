using OptRec.Experiments.Documents;
using OptRec.Writers;

namespace OptRec.Experiments.Regression;

/// <summary>A comparison for people, for scripts, and for the charts of github-action-benchmark.</summary>
internal static class ComparisonOutput
{
    public static IEnumerable<Block> Blocks(this Comparison comparison)
    {
        yield return new Paragraph(Headline(comparison));
        if (comparison.Quality.Count > 0) yield return QualityTable(comparison);
        if (comparison.Rows.Count > 0) yield return TimeTable(comparison);
        foreach (var (name, reason) in comparison.FalseClaims) yield return new Paragraph($"{name} made a false claim {reason}");
        (string Kind, List<string> Names)[] lists =
        [
            ("Added", comparison.Added), ("Removed", comparison.Removed),
            ("Failed in base", comparison.FailedInBase), ("Failed in head", comparison.FailedInHead),
            ("Not judged", comparison.NotRun), ("Failed by --strict", comparison.StrictFailures),
        ];
        foreach (var (kind, names) in lists.Where(list => list.Names.Count > 0))
            yield return new Paragraph($"{kind}: {string.Join(", ", names.Select(Show.Brief))}");
    }

    public static string ToMarkdown(this Comparison comparison) =>
        MarkdownPage.Render([
            .. comparison.Blocks(), .. comparison.Errors.Select(error => new Paragraph($"Not judged: {error}")),
            .. comparison.Warnings.Select(warning => new Paragraph($"Warning: {warning}")),
            .. comparison.Notes.Select(note => new Paragraph($"Note: {note}")),
        ]);

    public static string ToJson(this Comparison comparison) => Json.Object(json =>
    {
        json.WriteNumber("thresholdPercent", comparison.Threshold.Percent);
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
            json.WriteNumber("thresholdPercent", row.Threshold.Percent);
            json.WriteOptional("baseBytes", (decimal?)row.Base.Bytes);
            json.WriteOptional("headBytes", (decimal?)row.Head.Bytes);
            json.WriteBoolean("allocatesMore", row.AllocatesMore);
        });
        json.WriteObjects("quality", comparison.Quality, row =>
        {
            json.WriteString("name", row.Name);
            foreach (var (side, summary) in new[] { ("base", row.Base), ("head", row.Head) })
            {
                json.WriteNumber($"{side}Runs", summary.Runs);
                json.WriteOptional($"{side}Hits", (decimal?)summary.Hits);
                json.WriteOptional($"{side}Mean", summary.MeanValue);
                json.WriteNumber($"{side}Failed", summary.Failed);
            }

            json.WriteNumber("p", row.P);
            json.WriteString("verdict", row.Verdict);
        });
        json.WriteStrings("undecided", comparison.Undecided.Select(row => row.Head.Name));
        json.WriteStrings("strictFailures", comparison.StrictFailures);
        json.WriteStrings("ambiguous", comparison.Doubts);
        json.WriteStrings("regressions", comparison.Regressions);
        json.WriteStrings("falseClaims", comparison.FalseClaims.Select(claim => claim.Name));
        json.WriteStrings("added", comparison.Added);
        json.WriteStrings("removed", comparison.Removed);
        json.WriteStrings("failed", comparison.FailedInBase.Union(comparison.FailedInHead));
        json.WriteStrings("warnings", comparison.Warnings);
        json.WriteStrings("notes", comparison.Notes);
        json.WriteStrings("unmeasured", comparison.Unmeasured);
        json.WriteStrings("notJudged", comparison.Unmeasured.Union(comparison.NotRun));
        json.WriteOptional("secondsNeeded", (decimal?)comparison.SecondsNeeded);
    });

    /// <summary>The head's medians in the format <c>customSmallerIsBetter</c>.</summary>
    public static string ToChartJson(this Comparison comparison) => Json.List(
        comparison.Head.Where(benchmark => !benchmark.Failed),
        (json, benchmark) =>
        {
            json.WriteString("name", benchmark.Name);
            json.WriteString("unit", "ns");
            json.WriteNumber("value", benchmark.Median);
        });

    private static string Headline(Comparison comparison)
    {
        (int Count, string What)[] open =
        [
            (comparison.Undecided.Count(row => row.Change == Change.TooNoisy), "too noisy to tell"),
            (comparison.Unmeasured.Count, "not measured enough"), (comparison.Quality.Count(row => row.LooksWorse), "with too few runs"),
            (comparison.Removed.Count, "missing from the head"), (comparison.Doubts.Count, "ambiguous"),
            (comparison.FailedInBase.Count, "failed in the base"), (comparison.NotRun.Count, "that the gate cannot run"),
        ];
        var unjudged = string.Join(", ", open.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.What}"));
        var rest = unjudged == "" ? "" : $" Not judged: {unjudged}.";
        var isCampaign = comparison.Quality.Count > 0;
        if (!isCampaign && comparison.Judged == 0) return $"No verdict.{rest}";

        var regressions = comparison.Regressions.Count;
        var found = regressions > 0 ? Show.Count(regressions, "regression") : unjudged == "" ? "No regression" : "No regression found";
        var subjects = isCampaign ? Show.Count(comparison.Quality.Count, "comparison") : Show.Count(comparison.Judged, "benchmark");
        var criterion = comparison.TimesCount ? $" at a threshold of {Percent(comparison.Threshold)}" : isCampaign
            ? ""
            : ", by allocations alone";
        var isPartial = regressions == 0 && comparison.Errors.Count > 0;
        return isPartial ? $"No verdict on the whole: {subjects} passed{criterion}.{rest}" : $"{found} in {subjects}{criterion}.{rest}";
    }

    private static string Percent(Threshold threshold) => $"{Numbers.Format(threshold.Percent, "0.##")}%";

    private static Table QualityTable(Comparison comparison)
    {
        static string Hits(RunSummary side) => side.Hits is { } hits ? $"{hits} of {side.Runs}" : Show.Nothing;
        return new(
            "quality", "Final values and hits", ["runs", "base hits", "head hits", "base mean", "head mean", "p", "verdict"],
            comparison.Quality.ConvertAll<string[]>(row =>
            [
                row.Name, Hits(row.Base), Hits(row.Head), Show.Value(row.Base.MeanValue), Show.Value(row.Head.MeanValue),
                Numbers.Format(row.P, "0.000"), row.Verdict,
            ]));
    }

    private static Table TimeTable(Comparison comparison)
    {
        static string Bytes(Compared row) =>
            row.Base.Bytes == row.Head.Bytes ? Show.Value(row.Head.Bytes) : $"{Show.Value(row.Base.Bytes)} to {Show.Value(row.Head.Bytes)}";
        string Verdict(Compared row) => row.Verdict
            + (row.Threshold == comparison.Threshold ? "" : $" at {Percent(row.Threshold)}")
            + (row.AllocatesMore ? ", allocates more" : "");
        var caveat = comparison.TimesCount ? "" : comparison.Quality.Count > 0
            ? "; they count only under --threshold"
            : "; they do not count";
        return new(
            "comparison", $"Medians, head over base{caveat}",
            ["benchmark", "base", "head", "ratio", "95% interval", "bytes", "verdict"],
            comparison.Rows.ConvertAll<string[]>(row =>
            [
                Show.Brief(row.Head.Name), Show.Time(row.Base.Median / 1e9), Show.Time(row.Head.Median / 1e9),
                Ratio(row.Ratio.Value, row.Threshold), row.Ratio.Range(end => Ratio(end, row.Threshold)), Bytes(row), Verdict(row),
            ]));
    }

    // A third decimal is shown where two would put an end of the interval on the threshold.
    private static string Ratio(double value, Threshold threshold) =>
        double.IsFinite(value) ? Numbers.Format(value, Math.Abs(value - threshold.Limit) < 0.005 ? "0.000" : "0.00") : Show.Infinite;
}
