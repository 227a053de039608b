using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Reports;

/// <summary>The figures of every solver on every instance, the proofs, and how the campaign was run.</summary>
internal static class DetailSection
{
    public static IEnumerable<Block> Blocks(List<Standing> standings, List<Tally> tallies) =>
    [
        new Heading("Instance by instance"),
        new Paragraph(
            $"Hit rates have Wilson intervals. The expected time to the {Standing.Goal(standings)} is all runs' time over the hits, "
            + "where a run with a trace counts only up to its hit. It has a bootstrap interval; without a hit it is a lower bound at 95% "
            + "confidence. 'From starts' is the share of a GA's runs whose best sequence was built before any crossover."),
        new Table(
            "runs",
            "Runs",
            ["instance", "solver", "hits", "95% interval", "best", "mean gap", "a run", "expected time", "95% interval", "from starts"],
            tallies.ConvertAll<string[]>(tally =>
            [
                tally.Instance.Name, tally.Solver.Label, tally.HitRate is null ? Show.Nothing : $"{tally.Hits} of {tally.Runs.Count}",
                tally.HitRate is { } rate ? rate.Range(Show.Share) : Show.Nothing, Show.Value(tally.Best),
                Show.Percent(tally.MeanGap),
                Show.Time(tally.MeanSeconds), Estimate.ExpectedTime(tally.ExpectedTime),
                tally is { Hits: > 0, ExpectedTime: { } time } ? time.Range(seconds => Show.Time(seconds)) : Show.Nothing,
                tally.FromStarts is { } share ? Show.Share(share) : Show.Nothing,
            ])),
        new Table(
            "proofs",
            "Proofs",
            ["instance", "jobs", "optimum", "bound", "time", "proven by", "rounds", "cuts", "arcs kept"],
            standings.ConvertAll<string[]>(standing =>
            [
                standing.Instance.Name, Numbers.Format(standing.Instance.Jobs), Show.Value(standing.Optimum),
                Show.Value(standing.Bracket.Bound),
                Show.Time(standing.Proof?.Seconds),
                standing.Optimum is null ? "not proven" : standing.Proof?.Notes.GetValueOrDefault(NoteNames.Proof) ?? "a run's own bound",
                Counter(standing.Proof, "rounds"), Counter(standing.Proof, "cuts"), Counter(standing.Proof, "arcsKept"),
            ])),
    ];

    public static IEnumerable<Block> Method(Results results) =>
    [
        new Heading("How it was run"),
        .. results.Manifests
            .Select(manifest => $"OptRec {manifest.ProductVersion} with {Show.Count(manifest.Threads, "thread")} on {manifest.Hardware}.")
            .Distinct()
            .Select(text => new Paragraph(text)),
        new Table(
            "solvers",
            $"Solvers; the campaign's seed is {Numbers.Format(results.Plan.Seed)}",
            ["label", "solver", "runs", "time limit", "threads", "stops at the optimum", "whole process"],
            [
                .. results.Plan.Solvers.Select(solver => new[]
                {
                    solver.Label, solver.Solver, Numbers.Format(solver.Runs), Show.Time(solver.TimeLimit), Numbers.Format(solver.Threads),
                    solver.StopAtOptimum ? "yes" : "no", solver.WholeProcess == true ? "yes" : "no",
                }),
            ]),
    ];

    /// <summary>The table of runs unrounded, for a spreadsheet. What is unknown or infinite is left empty.</summary>
    public static IEnumerable<IEnumerable<object?>> Summary(List<Tally> tallies)
    {
        static double? Finite(double? value) => double.IsFinite(value ?? double.NaN) ? value : null;
        yield return
        [
            "instance", "jobs", "solver", "optimum", "runs", "hits", "hitRateLow", "hitRateHigh", "best", "meanGapPercent", "meanSeconds",
            "expectedSeconds", "expectedSecondsLow", "expectedSecondsHigh", "shareFromStarts", "target", "proofs", "bound", "failed",
            "falseClaims", "late",
        ];
        foreach (var t in tallies)
        {
            yield return
            [
                t.Instance.Name, t.Instance.Jobs, t.Solver.Label, t.Standing.Optimum, t.Runs.Count, t.HitRate is null ? null : t.Hits,
                t.HitRate?.Low, t.HitRate?.High, t.Best, Finite(t.MeanGap), t.MeanSeconds,
                Finite(t.ExpectedTime?.Value), Finite(t.ExpectedTime?.Low), Finite(t.ExpectedTime?.High), t.FromStarts,
                t.Instance.Target, t.Runs.Count(run => run.Status == "optimal"), t.Runs.Max(run => run.LowerBound),
                t.Runs.Count(run => run.Error is not null), t.FalseClaims().Count, t.LateRuns,
            ];
        }
    }

    private static string Counter(RunRecord? run, string name) =>
        run is not null && run.Counters.TryGetValue(name, out var count) ? Numbers.Format(count) : Show.Nothing;
}
