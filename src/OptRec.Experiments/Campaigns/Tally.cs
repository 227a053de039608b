using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Campaigns;

/// <summary>What a campaign's proofs and runs together establish about one instance.</summary>
internal sealed record Standing(PlannedInstance Instance, RunRecord? Proof, Bracket Bracket)
{
    public decimal? Optimum => Bracket.Optimum;

    /// <summary>What a hit reaches, in a word. A target is the plan's own number, and nothing says that it is optimal.</summary>
    public static string Goal(IEnumerable<Standing> standings) =>
        standings.Any(each => each.Instance.Target is not null) ? "target" : "optimum";

    public static Standing Of(PlannedInstance instance, Results results)
    {
        var proofs = results.Proofs.FindAll(proof => proof.Instance == instance.Name);
        List<RunRecord> all = [.. proofs, .. results.Runs.Where(run => run.Instance == instance.Name)];
        var proof = proofs.Find(proof => proof.Status == "optimal") ?? proofs.FirstOrDefault();
        return new(instance, proof, RunRecord.BracketOf(all));
    }
}

/// <summary>One solver's runs on one instance. A failed run counts as a miss, with its time.</summary>
internal sealed class Tally
{
    public Tally(Standing standing, PlannedSolver solver, List<RunRecord> runs)
    {
        (Standing, Solver, Runs) = (standing, solver, runs);
        Hits = runs.Count(IsHit);
        if ((standing.Instance.Target ?? standing.Optimum) is null) return;
        HitRate = Intervals.Wilson(Hits, runs.Count);
        ExpectedTime = Intervals.ExpectedTime(runs.ConvertAll(run => (SecondsSpent(run), IsHit(run))));
    }

    public Standing Standing { get; }

    public PlannedInstance Instance => Standing.Instance;

    public PlannedSolver Solver { get; }

    public string Name => $"{Instance.Name} / {Solver.Label}";

    public List<RunRecord> Runs { get; }

    public int Hits { get; }

    /// <summary>Null, like <see cref="ExpectedTime"/>, without a target or a proven optimum.</summary>
    public Estimate? HitRate { get; }

    public Estimate? ExpectedTime { get; }

    public decimal? Best => Runs.Min(run => run.Cost);

    public double? MeanGap => Runs.Average(run => Gap(run.Cost));

    public double MeanSeconds => Runs.Average(run => run.Seconds);

    /// <summary>The share of a GA's runs whose best sequence was a start, not a product of evolution.</summary>
    public double? FromStarts => Runs.Average(run => run.Origin is null ? (double?)null : run.Origin == NoteNames.Start ? 1 : 0);

    public int LateRuns => Runs.Count(run => run.Late == true);

    /// <summary>The runs with a claim that the best sequence of the campaign refutes, or else that of another campaign.</summary>
    public List<(RunRecord Run, string Reason)> FalseClaims(decimal? bestElsewhere = null)
    {
        var best = new[] { Standing.Bracket.Best, bestElsewhere }.Min();
        return [.. from run in Runs let reason = run.Refutation(best) where reason is not null select (run, reason)];
    }

    /// <summary>The tallies that have runs, instance by instance.</summary>
    public static List<Tally> Of(Results results, IEnumerable<Standing> standings)
    {
        var runs = results.Runs.ToLookup(run => (run.Instance, run.Solver));
        return
        [
            .. from standing in standings
               from solver in results.Plan.Solvers
               where runs.Contains((standing.Instance.Name, solver.Label))
               select new Tally(standing, solver, [.. runs[(standing.Instance.Name, solver.Label)]]),
        ];
    }

    public bool IsHit(RunRecord run) =>
        Instance.Target is { } target ? run.Cost <= target : run.Cost is not null && run.Cost == Standing.Optimum;

    /// <summary>A run's time up to its hit, as far as its trace shows that, or its whole time without one.</summary>
    public double SecondsSpent(RunRecord run) => !IsHit(run) ? run.Seconds
        : run.Trace.FirstOrDefault(point => point.Setup <= (Instance.Target ?? run.Cost))?.Seconds ?? run.Seconds;

    /// <summary>In percent over the optimum, or over the best sequence of the campaign when that is not proven.</summary>
    public double? Gap(decimal? cost) => cost is { } known ? Gaps.Percent(known, Standing.Bracket.Best!.Value) : null;
}
