using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>Compares two sets of benchmark results.</summary>
internal static class BenchmarkComparison
{
    public static Comparison Of(BenchmarkResults before, BenchmarkResults after, Criteria criteria)
    {
        var matching = new Matching(before, after);
        var pairs = matching.Pairs.FindAll(pair => !pair.Base.Failed && !pair.Head.Failed);
        var newlyFailed = Names(matching.Pairs.Where(pair => !pair.Base.Failed && pair.Head.Failed).Select(pair => pair.Head));
        InputException.Require(
            pairs.Count + newlyFailed.Count + matching.Doubts.Count > 0,
            "The two sides have no successful benchmark in common, so nothing was compared. Run the same benchmarks on both.");
        var unequal = pairs.FindAll(pair => pair.Base.Files.Count != pair.Head.Files.Count);
        var doubtful =
            unequal.FindAll(pair => DependsOnFiles(pair, criteria.For(pair.Head, pair.Base.Median)) && !criteria.AllocationsOnly);
        var warnings = MachineWarning(before.Machines, after.Machines).Union(matching.Warnings);
        var withoutBytes = pairs.Where(pair => pair.Base.Bytes is null || pair.Head.Bytes is null);
        return new Comparison(criteria.Threshold, Judge(pairs, criteria))
        {
            TimesCount = !criteria.AllocationsOnly,
            Unmeasured = criteria.AllocationsOnly ? Names(withoutBytes.Select(pair => pair.Head)) : [],
            Head = after.Benchmarks,
            Added = Names(matching.Added),
            Removed = Names(matching.Removed),
            FailedInBase = Names(before.Benchmarks.Where(benchmark => benchmark.Failed)),
            FailedInHead = Names(after.Benchmarks.Where(benchmark => benchmark.Failed)),
            NewlyFailed = newlyFailed,
            Warnings = [.. warnings, .. Unequal(unequal.Except(doubtful)), .. criteria.UnusedPatterns(after.Benchmarks)],
            Doubts = [.. matching.Doubts, .. Unequal(doubtful).Select(text => $"{text} They disagree, so remove the stale ones.")],
        };
    }

    public static List<Compared> Judge(List<(Benchmark Base, Benchmark Head)> pairs, Criteria criteria)
    {
        var usual = UsualNoise.Of(pairs.Select(pair => (pair.Base.Timings, pair.Head.Timings)));
        var tests = pairs.ConvertAll(pair => TimeRatio.Of(pair.Base.Timings, pair.Head.Timings, usual));
        var corrected = Significance.Holm(tests.ConvertAll(test => test.P));
        return
        [
            .. pairs.Select((pair, i) =>
            {
                var threshold = criteria.For(pair.Head, pair.Base.Median);
                var (ratio, allocatesMore) = (tests[i].Ratio, criteria.AllocatesMore(pair.Base.Bytes, pair.Head.Bytes));
                return new Compared(pair.Base, pair.Head, ratio, corrected[i], threshold.Judge(ratio), threshold, allocatesMore);
            }),
        ];
    }

    public static string[] MachineWarning(IReadOnlyList<string> before, IReadOnlyList<string> after) =>
        before.Union(after).Count() <= 1 ? [] :
    [
        "The results come from different hardware or runtimes, which may explain any change. "
        + $"Base: {string.Join("; ", before)}. Head: {string.Join("; ", after)}.",
    ];

    private static List<string> Names(IEnumerable<Benchmark> benchmarks) => [.. benchmarks.Select(benchmark => benchmark.Name)];

    // Some files may be left from an earlier run. That is harmless only if the head passes whichever of them are the real ones.
    private static bool DependsOnFiles((Benchmark Base, Benchmark Head) pair, Threshold threshold) =>
        pair.Head.Files.Max(file => file.Median) / pair.Base.Files.Min(file => file.Median) > threshold.Limit;

    private static IEnumerable<string> Unequal(IEnumerable<(Benchmark Base, Benchmark Head)> pairs) =>
        from pair in pairs
        group pair.Head.Name by (Base: pair.Base.Files.Count, Head: pair.Head.Files.Count) into alike
        select $"The base has {Show.Count(alike.Key.Base, "file")} and the head {alike.Key.Head} for {Labels.Few([.. alike])}.";
}
