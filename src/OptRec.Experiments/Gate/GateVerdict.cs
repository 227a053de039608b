using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Gate;

/// <summary>Turns what the rounds measured, and what they could not, into a comparison.</summary>
internal static class GateVerdict
{
    // The machine may be busier next time, and long rounds take more than short ones.
    private const double SafetyFactor = 2;

    public static Comparison Of(Lineup lineup, List<Benchmark> added, Listing head, GateOptions options, TimeSpan elapsed)
    {
        var pairs = lineup.Pairs;
        List<string> Names(Predicate<CasePair> kind) => pairs.FindAll(kind).ConvertAll(pair => pair.Head.Benchmark.Name);
        bool LacksRounds(CasePair pair) => pair.Row is null || (options.Criteria.AllocationsOnly
            ? !pair.Row.AllocatesMore && Evidence.SeemsToAllocateMore(pair, options.Criteria)
            : pair.Row.Change == Change.TooFewRounds);

        var rows = pairs.Where(pair => !pair.FailsOnlyInHead).Select(pair => pair.Row).OfType<Compared>().ToList();
        var corrected = Significance.Holm(rows.ConvertAll(row => row.P));
        var cutShort = pairs.FindAll(pair => LacksRounds(pair) && !pair.HasFailed);
        List<Unrunnable> unrunnable =
            [.. head.Unrunnable, .. pairs.Where(pair => pair.OutlastsDeadline).Select(TooSlow), .. LackingFiles(lineup, options)];
        var comparison = new Comparison(options.Criteria.Threshold, [.. rows.Select((row, i) => row with { P = corrected[i] })])
        {
            TimesCount = !options.Criteria.AllocationsOnly,
            MustDecideAll = true,
            Head = [.. rows.Select(row => row.Head), .. added],
            Added = lineup.Added.ConvertAll(one => one.Benchmark.Name),
            Removed = lineup.Removed.ConvertAll(one => one.Benchmark.Name),
            FailedInBase = [.. Names(pair => pair.HasFailed && pair.BaseFailure is not null), .. lineup.BrokenInBoth.Keys],
            FailedInHead =
            [
                .. Names(pair => pair.HasFailed && pair.HeadFailure is not null), .. lineup.BrokenInBoth.Keys,
                .. added.Where(one => one.Failed).Select(one => one.Name),
            ],
            NewlyFailed = Names(pair => pair.FailsOnlyInHead),
            Unmeasured = Names(pair => LacksRounds(pair) && (pair.Row is not null || !pair.HasFailed) && !pair.FailsOnlyInHead),
            NotRun = unrunnable.ConvertAll(one => one.Name),
            Obstacles = [.. ByReason(unrunnable.Where(one => one.CouldRunHere))],
            SecondsNeeded = cutShort.Count == 0 ? null : SecondsNeeded(elapsed, cutShort.Average(pair => pair.Rounds.Count)),
            Doubts = lineup.Doubts,
            Warnings =
            [
                .. head.Warnings, .. lineup.Warnings, .. Failures(lineup), .. ByReason(unrunnable.Where(one => !one.CouldRunHere)),
                .. options.Criteria.UnusedPatterns(pairs.Select(pair => pair.Head.Benchmark)),
            ],
            Notes = [.. Alone(Names(pair => pair.RunsAlone && !pair.HasFailed))],
            Runtime = head.Runtime,
        };
        RequireSomething(comparison, lineup);
        if (comparison.Undecided.Count(row => row.Change == Change.TooNoisy) is > 0 and var open)
            comparison.Warnings.Add($"The rounds ended with {Show.Count(open, "benchmark")} undecided. Allow more with --time-limit.");
        return comparison;
    }

    /// <summary>A time limit in which every case gets enough rounds. Before a first round has ended, it can only be a least one.</summary>
    public static long SecondsNeeded(TimeSpan elapsed, double roundsDone) =>
        (long)Math.Ceiling(SafetyFactor * elapsed.TotalSeconds * Evidence.EnoughRounds / Math.Max(roundsDone, 0.5));

    private static void RequireSomething(Comparison comparison, Lineup lineup)
    {
        if (comparison.Rows.Count + comparison.NewlyFailed.Count + comparison.Errors.Count > 0) return;
        var printed = lineup.Pairs.Select(pair => pair.HeadFailure ?? pair.BaseFailure).FirstOrDefault()?.Printed ?? [];
        throw new InputException(
            "The two sides have no successful benchmark in common, so nothing was compared. Run the same benchmarks on both.",
            [.. Failures(lineup, withOutput: false).Take(Tool.ShownLines), .. printed]);
    }

    private static IEnumerable<string> Failures(Lineup lineup, bool withOutput = true)
    {
        foreach (var (name, error) in lineup.BrokenInBoth) yield return $"The cases of {name} cannot be listed: {error}";
        foreach (var pair in lineup.Pairs.Where(pair => (pair.HeadFailure ?? pair.BaseFailure) is not null))
        {
            var failure = pair.HeadFailure ?? pair.BaseFailure!;
            var side = pair.BaseFailure is null ? "the head" : pair.HeadFailure is null ? "the base" : "the base and the head";
            var kept = pair.Rounds.Count == 0 || pair.FailsOnlyInHead
                ? ""
                : $" Its verdict rests on the {Show.Count(pair.Rounds.Count, "round")} that worked.";
            var printed = withOutput && failure.Printed.Count > 0 ? $" It printed: {string.Join(" | ", failure.Printed)}" : "";
            yield return $"{Show.Brief(pair.Head.Benchmark.Name)} {(pair.HasFailed ? "fails" : "sometimes fails")} in {side}: "
                + $"{failure.Cause}.{kept}{printed}";
        }
    }

    private static IEnumerable<string> ByReason(IEnumerable<Unrunnable> unrunnable) =>
        unrunnable.GroupBy(one => one.Reason, one => one.Name, (reason, names) => $"{Labels.Few([.. names])} cannot be judged: {reason}");

    /// <summary>What fails on both sides only because the gate's copies lack a file.</summary>
    private static IEnumerable<Unrunnable> LackingFiles(Lineup lineup, GateOptions options)
    {
        var failures = lineup.Pairs.Where(pair => pair is { HasFailed: true, BaseFailure: not null, HeadFailure: not null })
            .Select(pair => (pair.Head.Benchmark.Name, Error: pair.HeadFailure!.Message))
            .Concat(lineup.BrokenInBoth.Select(broken => (Name: broken.Key, Error: broken.Value)));
        foreach (var (name, error) in failures.Where(failure => HostException.IsMissingFile(failure.Error)))
        {
            if (options.IgnoredFileIn(error) is { } file)
                yield return new(name, $"it needs a file that git ignores. Pass {new Advice("include", file)}.", CouldRunHere: true);
        }
    }

    private static Unrunnable TooSlow(CasePair pair) => new(
        pair.Head.Benchmark.Name,
        "neither side returned in time. If it is only slow, raise --time-limit, of which a call may take a fifth.",
        CouldRunHere: true);

    private static IEnumerable<string> Alone(List<string> names)
    {
        if (names.Count > 0) yield return $"These failed beside the other side, so they ran alone: {Labels.Few(names)}.";
    }
}
