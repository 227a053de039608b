using OptRec.Experiments.Solvers;

namespace OptRec.Experiments;

/// <summary>How the best heuristic sequence stands to the optimum.</summary>
public enum Verdict
{
    /// <summary>The optimum is not proven, or there is no sequence to judge.</summary>
    Unproven,

    /// <summary>It costs more than the proven optimum.</summary>
    Suboptimal,

    /// <summary>It costs the proven optimum.</summary>
    Optimal,
}

/// <summary>A heuristic's runs on one instance, set against proofs. Values are in the input's own units.</summary>
public sealed class Verification
{
    private readonly Bracket bracket;
    private readonly IReadOnlyList<Attempt> attempts;

    internal Verification(IReadOnlyList<Run> proofs, IReadOnlyList<Attempt> attempts, VerifyOptions options)
    {
        this.attempts = attempts;
        Proofs = proofs;
        Runs = [.. attempts.Select(attempt => attempt.Run).OfType<Run>()];
        FailedRuns = attempts.Count - Runs.Count;
        LowerBound = proofs.Max(proof => proof.LowerBound) ?? 0;
        bracket = new Bracket(LowerBound, proofs.Concat(Runs).Min(run => run.Value));
        Faults = [.. from attempt in attempts let fault = attempt.Fault(bracket.Best) where fault is not null select (attempt, fault)];
        Findings = [.. FindProblems(options)];
        Problems = [.. Findings.Select(finding => finding.Text)];
    }

    /// <summary>The run of each exact solver.</summary>
    public IReadOnlyList<Run> Proofs { get; }

    /// <summary>The heuristic's runs that returned a valid sequence.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>The number of runs that did not.</summary>
    public int FailedRuns { get; }

    /// <summary>The number of valid runs that claimed a wrong value, or a bound or an optimum that a known sequence beats.</summary>
    public int FalseClaims => Faults.Count - FailedRuns;

    /// <summary>The number of an outside program's runs that overran their time limit, whether they gave a sequence or not.</summary>
    public int LateRuns => attempts.Count(attempt => attempt.Conduct.IsLate);

    /// <summary>The optimum, or null without a proof.</summary>
    public decimal? Optimum => bracket.Optimum;

    /// <summary>The best bound that an exact solver proved.</summary>
    public decimal LowerBound { get; }

    /// <summary>The heuristic's best value of the objective.</summary>
    public decimal? Best => Runs.Min(run => (decimal?)run.Value);

    /// <summary>The number of runs that reached the proven optimum.</summary>
    public int Hits => Runs.Count(run => run.Value == Optimum);

    /// <summary>The runs' mean excess over the optimum, or over the bound when that is unproven. Infinite over a bound of 0.</summary>
    public double? MeanGapPercent => Runs.Average(run => (double?)Gaps.Percent(run.Value, LowerBound));

    /// <summary>The verdict on <see cref="Best"/>.</summary>
    public Verdict Verdict => Optimum is null || Best is null ? Verdict.Unproven : Best == Optimum ? Verdict.Optimal : Verdict.Suboptimal;

    /// <summary>The checks that failed, in words; empty when all is well.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>The <see cref="Problems"/>, each with a run that shows it if it is about single runs.</summary>
    internal IReadOnlyList<(string Text, Attempt? Example)> Findings { get; }

    /// <summary>The runs that failed or made a false claim, with the reason.</summary>
    internal IReadOnlyList<(Attempt Attempt, string Reason)> Faults { get; }

    /// <summary>What is odd, but fails no check.</summary>
    internal IEnumerable<string> Warnings
    {
        get
        {
            if (LateRuns > 0) yield return $"{Share(LateRuns)} came late, by overrunning the time limit.";
            if (attempts.FirstOrDefault(attempt => attempt.Conduct.Warning is not null) is { } odd)
                yield return $"with seed {odd.Seed}: {odd.Conduct.Warning}";
        }
    }

    internal double ExactSeconds => Proofs.Sum(proof => proof.Seconds);

    internal double? HeuristicSeconds => Runs.Average(run => (double?)run.Seconds);

    /// <summary>Whether the heuristic says where its sequences came from.</summary>
    internal bool HasOrigins => Runs.Any(run => run.Result.Notes.ContainsKey(NoteNames.Origin));

    internal int HitsFromStarts =>
        Runs.Count(run => run.Value == Optimum && run.Result.Notes.GetValueOrDefault(NoteNames.Origin) == NoteNames.Start);

    private string Share(int runs) => runs == attempts.Count ? "every run" : $"{runs} of {attempts.Count} runs";

    private IEnumerable<(string, Attempt?)> FindProblems(VerifyOptions options)
    {
        var bound = Numbers.Format(LowerBound);
        var best = Proofs.Min(proof => proof.Value);
        var exact = Numbers.Format(best);
        if (bracket.IsBeatenBy(best))
            yield return ($"the exact solvers DISAGREE: one proves a bound of {bound}, another has a sequence of {exact}.", null);
        else if (bracket.Contradicted)
            yield return ($"a sequence of {Show.Value(Best)} is BELOW the proven bound of {bound}: the exact solver is wrong.", null);

        foreach (var kind in Faults.GroupBy(fault => fault.Attempt.Run is null ? "failed" : "made a false claim"))
        {
            var (first, reason) = kind.FirstOrDefault(fault => fault.Attempt.Kept is not null, kind.First());
            yield return ($"{Share(kind.Count())} {kind.Key}. With seed {first.Seed}: {reason}", first);
        }

        if (Checks.MaxGap(this, options.MaxGapPercent) is { } ofBest) yield return (ofBest, null);

        var misses = attempts.Where(attempt => attempts.Count > 1 && attempt.Run?.Value > bracket.Best);
        var worst = misses.MaxBy(attempt => attempt.Run!.Value);
        var named = worst is null ? "" : $" The worst run, with seed {worst.Seed}, has {Show.Value(worst.Run!.Value)}.";
        string?[] ofAll = [Checks.MaxMeanGap(this, options.MaxMeanGapPercent), Checks.MinHits(this, options.MinHits)];
        foreach (var complaint in ofAll.OfType<string>()) yield return (complaint + named, worst);
    }
}
