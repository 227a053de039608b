using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Campaigns;

namespace OptRec.Experiments.Regression;

/// <summary>Compares two campaigns. Instances are matched by their checksums, and solvers by their labels.</summary>
internal static class CampaignComparison
{
    public static bool IsCampaign(string path) =>
        Results.IsFolder(path) || (Directory.Exists(path) && Directory.GetDirectories(path).Any(Results.IsFolder));

    public static Comparison Of(string basePath, string headPath, Criteria? forTimes)
    {
        List<string> warnings = [];
        var (before, after) = (Results.Merge([basePath], warnings.Add), Results.Merge([headPath], warnings.Add));
        var (bases, heads) = (Tallies(before), Tallies(after));
        var pairs = heads.Where(head => bases.ContainsKey(head.Key)).Select(head => new TallyPair(bases[head.Key], head.Value)).ToList();
        InputException.Require(
            pairs.Count > 0, "The two campaigns have no instance and solver in common, so nothing was compared. Run one plan for both.");
        warnings.AddRange(Differences(before, after, pairs).Distinct());
        warnings.AddRange(BenchmarkComparison.MachineWarning(Machines(before), Machines(after)));
        warnings.AddRange(FalseClaims(bases, heads).Select(claim => $"In the base, {claim.Name} made a false claim {claim.Reason}"));
        var timed = pairs.ConvertAll(pair => (Base: Timed(pair.Base), Head: Timed(pair.Head)))
            .FindAll(pair => !pair.Base.Failed && !pair.Head.Failed);
        var criteria = forTimes ?? Criteria.Default;
        warnings.AddRange(criteria.UnusedPatterns(timed.Select(pair => pair.Head)));
        return new Comparison(criteria.Threshold, BenchmarkComparison.Judge(timed, criteria))
        {
            Quality = QualityTests.Judge(pairs),
            TimesCount = forTimes is not null,
            Head = [.. heads.Values.Select(Timed)],
            Added = [.. heads.Where(head => !bases.ContainsKey(head.Key)).Select(head => head.Value.Name)],
            Removed = [.. bases.Where(old => !heads.ContainsKey(old.Key)).Select(old => old.Value.Name)],
            FailedInBase = [.. bases.Values.Where(tally => tally.Best is null).Select(tally => tally.Name)],
            FailedInHead = [.. heads.Values.Where(tally => tally.Best is null).Select(tally => tally.Name)],
            NewlyFailed = [.. pairs.Where(pair => pair.Base.Best is not null && pair.Head.Best is null).Select(pair => pair.Head.Name)],
            FalseClaims = [.. FalseClaims(heads, bases)],
            Warnings = warnings,
        };
    }

    /// <summary>A sequence of the other side refutes a claim as well as one of its own.</summary>
    private static IEnumerable<(string Name, string Reason)> FalseClaims(
        Dictionary<(string, string, string), Tally> side, Dictionary<(string, string, string), Tally> other)
    {
        var bestThere = other.Values
            .ToLookup(tally => (tally.Instance.Checksum, tally.Instance.Shape), tally => tally.Standing.Bracket.Best);
        foreach (var tally in side.Values)
        {
            if (tally.FalseClaims(bestThere[(tally.Instance.Checksum, tally.Instance.Shape)].Min()) is [var (run, reason), ..] claims)
                yield return (tally.Name, $"in {Show.Count(claims.Count, "run")}. With seed {run.Seed}, {reason}");
        }
    }

    private static Dictionary<(string, string, string), Tally> Tallies(Results results) =>
        Tally.Of(results, results.Plan.Instances.Select(instance => Standing.Of(instance, results)))
            .GroupBy(tally => (tally.Instance.Checksum, tally.Instance.Shape, tally.Solver.Label))
            .ToDictionary(same => same.Key, same => same.First());

    private static List<string> Machines(Results results) => [.. results.Manifests.Select(manifest => $"{manifest.Hardware}").Distinct()];

    private static Benchmark Timed(Tally tally)
    {
        double[] times = [.. tally.Runs.Where(run => run.Error is null).Select(run => run.Seconds * 1e9)];
        return new(tally.Name, BenchmarkJob.Of("", [], null, ""), times.Length == 0 ? Timings.None : new([times]), Bytes: null);
    }

    private static IEnumerable<string> Differences(Results before, Results after, List<TallyPair> pairs)
    {
        if (before.Missing.Count + after.Missing.Count > 0)
            yield return $"{before.Missing.Count} runs are missing in the base, and {after.Missing.Count} in the head.";
        var gone = before.Plan.Instances.Except(after.Plan.Instances).Select(old => old.Name);
        foreach (var name in gone.Intersect(after.Plan.Instances.Select(now => now.Name)))
            yield return $"{name} is another instance in the head than in the base, so it is not compared.";
        foreach (var (old, now) in pairs.Select(pair => (pair.Base.Solver, pair.Head.Solver)))
        {
            if ((old.TimeLimit, old.Threads, old.StopAtOptimum) != (now.TimeLimit, now.Threads, now.StopAtOptimum))
                yield return $"{now.Label} has another time limit, target or thread count in the head than in the base.";
        }

        foreach (var pair in pairs.Where(pair => pair.Bracket.Contradicted))
            yield return $"On {pair.Head.Instance.Name}, a sequence is below a proven bound, so a solver's bound is wrong.";
    }
}
