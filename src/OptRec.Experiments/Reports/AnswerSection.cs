using MathNet.Numerics.Statistics;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Reports;

/// <summary>The head of a report: who reaches the optimum how often and how soon, what the proof cost, and what is amiss.</summary>
internal static class AnswerSection
{
    private const int NamedRuns = 20;

    public static IEnumerable<Block> Blocks(Results results, List<Standing> standings, List<Tally> tallies)
    {
        var solvers = tallies.GroupBy(tally => tally.Solver.Label).Select(group => new Overall(group.Key, [.. group])).ToList();
        var goal = Standing.Goal(standings);
        yield return new Paragraph($"{Lead(solvers, goal)} {ProofCost(results, standings)}");
        foreach (var warning in Warnings(results, standings, tallies)) yield return new Paragraph($"Warning: {warning}");
        yield return new Table(
            "answer",
            $"Each solver over all instances; the expected time to the {goal} and the time of a whole run are geometric means",
            ["solver", $"runs at the {goal}", "hit rate", "95% interval", "instances with a hit", "expected time", "mean gap",
                "failed runs", "a whole run"],
            solvers.ConvertAll(solver => solver.Row()));
    }

    public static IEnumerable<string> Warnings(Results results, List<Standing> standings, List<Tally> tallies)
    {
        if (results.Missing.Count > 0)
        {
            var more = results.Missing.Count > NamedRuns ? "; the rest are in missing.csv" : "";
            yield return $"{results.Missing.Count} of {results.Missing.Count + results.Runs.Count} runs are missing: "
                + $"{string.Join("; ", results.Missing.Take(NamedRuns))}{more}.";
        }

        foreach (var standing in standings.Where(standing => standing.Bracket.Contradicted))
        {
            yield return $"on {standing.Instance.Name}, a sequence of {Show.Value(standing.Bracket.Best)} is below the proven bound of "
                + $"{Show.Value(standing.Bracket.Bound)}, so a solver's bound is wrong.";
        }

        foreach (var failures in results.Runs.Concat(results.Proofs).Where(run => run.Error is not null).GroupBy(run => run.Solver))
        {
            yield return $"{failures.Key} failed in {Show.Count(failures.Count(), "run")}, first on {failures.First().Instance}: "
                + $"{failures.First().Error}";
        }

        foreach (var solver in tallies.GroupBy(tally => tally.Solver.Label))
        {
            if (solver.SelectMany(tally => tally.FalseClaims()).ToList() is [var (run, reason), ..] claims)
                yield return $"{solver.Key} made a false claim in {Show.Count(claims.Count, "run")}, first on {run.Instance}: {reason}";
            if (solver.Sum(tally => tally.LateRuns) is > 0 and var late)
                yield return $"{solver.Key} came late in {Show.Count(late, "run")}, by overrunning its time limit.";
        }
    }

    private static string Lead(List<Overall> solvers, string goal)
    {
        if (solvers.TrueForAll(solver => solver.Runs == 0)) return "No run can be held against a proven optimum.";
        var often = solvers.MaxBy(solver => (solver.Runs == 0 ? 0 : (double)solver.Hits / solver.Runs, -solver.Time?.Low))!;
        if (often.Hits == 0) return goal == "optimum" ? "No run reached a proven optimum." : "No run reached its target.";
        var soon = solvers.Where(solver => double.IsFinite(solver.Time?.Value ?? double.NaN)).MinBy(solver => solver.Time?.Value);
        if (solvers.Count == 1)
        {
            return $"{often.Label} reaches the {goal} in {often.Hits} of {often.Runs} runs."
                + (soon is null ? "" : $" It gets there in an expected {Estimate.ExpectedTime(soon.Time)}.");
        }

        var levelInHits = NotBehind(often, solvers, (tally, run) => tally.IsHit(run) ? 0 : 1);
        var lead = levelInHits == ""
            ? $"{often.Label} reaches the {goal} most often, in {often.Hits} of {often.Runs} runs."
            : $"{often.Label} reaches the {goal} in {often.Hits} of {often.Runs} runs; the test does not separate it from {levelInHits}.";
        if (soon is null) return lead;
        var levelInTime = NotBehind(soon, solvers, (tally, run) => tally.IsHit(run) ? tally.SecondsSpent(run) : double.PositiveInfinity);
        return levelInTime == ""
            ? $"{lead} {soon.Label} gets there soonest, in an expected {Estimate.ExpectedTime(soon.Time)}."
            : $"{lead} {soon.Label} takes an expected {Estimate.ExpectedTime(soon.Time)}, not shown to be sooner than {levelInTime}.";
    }

    /// <summary>The solvers that the leader is not shown to beat, over all instances, on a score that is best when low.</summary>
    private static string NotBehind(Overall leader, List<Overall> solvers, Func<Tally, RunRecord, double> score)
    {
        IReadOnlyCollection<double> Scores(Tally tally) => tally.Runs.ConvertAll(run => score(tally, run));
        var others = solvers.FindAll(solver => solver != leader);
        var tests = others.ConvertAll(other => Significance.Stratified(
            leader.Proven.Join(other.Proven, own => own.Instance, their => their.Instance, (own, their) => (Scores(own), Scores(their)))));

        // The leader was picked from the same runs, so the level is shared among its rivals.
        var level = Significance.Level / others.Count;
        return Labels.Few([.. others.Where((_, i) => !(tests[i].P < level && tests[i].Share > 0.5)).Select(other => other.Label)]);
    }

    private static string ProofCost(Results results, List<Standing> standings)
    {
        var proven = $"The optimum is proven on {standings.Count(standing => standing.Optimum is not null)} of "
            + $"{Show.Count(standings.Count, "instance")}";
        var cost = results.Plan.Exact is { } exact
            ? $"; {exact.Label} took {Show.Time(standings.Sum(s => s.Proof?.Seconds))} in all."
            : ".";
        return proven + cost + (standings.Exists(standing => (standing.Instance.Target ?? standing.Optimum) is null)
            ? " The others count for no hit rate or expected time, and their gaps are measured from the best sequence found."
            : "");
    }

    private sealed class Overall(string label, List<Tally> tallies)
    {
        private readonly List<Tally> proven = tallies.FindAll(tally => tally.ExpectedTime is not null);

        public string Label => label;

        public List<Tally> Proven => proven;

        public int Hits => proven.Sum(tally => tally.Hits);

        public int Runs => proven.Sum(tally => tally.Runs.Count);

        /// <summary>An instance without a hit enters with its lower bound, which makes the mean a lower bound too.</summary>
        public Estimate? Time
        {
            get
            {
                var mean = proven.Select(tally => tally.Hits > 0
                    ? tally.ExpectedTime!.Value.Value
                    : tally.ExpectedTime!.Value.Low).GeometricMean();
                return Runs == 0
                    ? null
                    : new(proven.TrueForAll(tally => tally.Hits > 0) ? mean : double.PositiveInfinity, mean, double.PositiveInfinity);
            }
        }

        public string[] Row() =>
        [
            label, $"{Hits} of {Runs}",
            Runs == 0 ? Show.Nothing : Show.Share((double)Hits / Runs),
            Runs == 0 ? Show.Nothing : Intervals.Wilson(Hits, Runs).Range(Show.Share),
            $"{proven.Count(tally => tally.Hits > 0)} of {proven.Count}", Estimate.ExpectedTime(Time),
            Show.Percent(tallies.Average(tally => tally.MeanGap)),
            Numbers.Format(tallies.Sum(tally => tally.Runs.Count(run => run.Error is not null))),
            Show.Time(tallies.Select(tally => tally.MeanSeconds).GeometricMean()),
        ];
    }
}
