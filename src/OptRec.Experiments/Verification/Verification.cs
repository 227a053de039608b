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

    internal Verification(IReadOnlyList<Run> proofs, IReadOnlyList<Attempt> attempts, decimal? maxGapPercent)
    {
        Proofs = proofs;
        Runs = [.. attempts.Select(attempt => attempt.Run).OfType<Run>()];
        FailedRuns = attempts.Count - Runs.Count;
        LowerBound = proofs.Max(proof => proof.LowerBound) ?? 0;
        bracket = new Bracket(LowerBound, proofs.Concat(Runs).Min(run => run.Value));
        Problems = [.. FindProblems(attempts, maxGapPercent)];
    }

    /// <summary>The run of each exact solver.</summary>
    public IReadOnlyList<Run> Proofs { get; }

    /// <summary>The heuristic's runs that returned a valid sequence.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>The number of runs that did not.</summary>
    public int FailedRuns { get; }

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

    internal double ExactSeconds => Proofs.Sum(proof => proof.Seconds);

    internal double? HeuristicSeconds => Runs.Average(run => (double?)run.Seconds);

    /// <summary>Whether the heuristic says where its sequences came from.</summary>
    internal bool HasOrigins => Runs.Any(run => run.Result.Notes.ContainsKey(NoteNames.Origin));

    internal int HitsFromStarts =>
        Runs.Count(run => run.Value == Optimum && run.Result.Notes.GetValueOrDefault(NoteNames.Origin) == NoteNames.Start);

    private IEnumerable<string> FindProblems(IReadOnlyList<Attempt> attempts, decimal? maxGapPercent)
    {
        var bound = Numbers.Format(LowerBound);
        var exact = Proofs.Min(proof => proof.Value);
        if (bracket.IsBeatenBy(exact))
            yield return $"the exact solvers DISAGREE: one proves a bound of {bound}, another has a sequence of {Numbers.Format(exact)}.";
        else if (bracket.Contradicted)
            yield return $"a sequence of {Show.Value(Best)} is BELOW the proven bound of {bound}: the exact solver is wrong.";
        if (attempts.FirstOrDefault(attempt => attempt.Run is null) is { } first)
            yield return $"{(Runs.Count == 0 ? "every run" : $"{FailedRuns} of {attempts.Count} runs")} failed. The first: {first.Failure}";
        if (maxGapPercent is not { } limit || (Best - LowerBound) * 100 <= Math.Min(limit, 1e10m) * LowerBound) yield break;
        var allowed = $"the gap of at most {Numbers.Format(limit)}%";
        yield return Best is not { } best ? $"{allowed} cannot be checked without a sequence."
            : Optimum is null ? $"{allowed} cannot be proven: the best is {Numbers.Format(best)} and the bound {bound}. Allow more time."
            : $"{allowed} is missed: the best is {Numbers.Format(best)} and the optimum {bound}.";
    }
}
