using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>One side's runs of a solver, on one instance or on all. Hits are unknown without a proven optimum.</summary>
internal sealed record RunSummary(int Runs, int? Hits, decimal? MeanValue, int Failed);

/// <summary>A solver's final values and hits on both sides. P is for the head being worse, corrected for the number of tests.</summary>
internal sealed record ComparedQuality(string Name, RunSummary Base, RunSummary Head, double P, double PBetter, bool IsApart)
{
    public bool IsWorse => P < Significance.Level;

    /// <summary>Every run of the head is worse than every run of the base, but they are too few for the test.</summary>
    public bool LooksWorse => IsApart && !IsWorse;

    public string Verdict =>
        IsWorse ? "worse" : PBetter < Significance.Level ? "better" : LooksWorse ? "too few runs" : "no difference shown";
}

/// <summary>One solver on one instance, in both campaigns.</summary>
internal sealed record TallyPair(Tally Base, Tally Head)
{
    /// <summary>A proof on either side holds for both.</summary>
    public Bracket Bracket { get; } = Base.Standing.Bracket.With(Head.Standing.Bracket);

    public decimal? Optimum => Bracket.Optimum;

    public TallyPair Swapped => new(Head, Base);

    public int Hits(Tally side) => side.Runs.Count(run => run.Cost == Optimum);
}

/// <summary>Tests whether the head's final values or hit rates are worse than the base's.</summary>
internal static class QualityTests
{
    // Small losses on many instances show only together, so a solver with several gets a further test over all.
    public static List<ComparedQuality> Judge(List<TallyPair> pairs)
    {
        var overall = pairs.GroupBy(pair => pair.Head.Solver.Label).Where(solver => solver.Count() > 1);
        List<(string Name, TallyPair[] Pairs)> subjects =
        [
            .. pairs.Select(pair => (pair.Head.Name, new[] { pair })),
            .. overall.Select(solver => ($"all instances / {solver.Key}", solver.ToArray())),
        ];
        var worse = Corrected(subjects.ConvertAll(subject => PWorse(subject.Pairs)));
        var better = Corrected(subjects.ConvertAll(subject => PWorse([.. subject.Pairs.Select(pair => pair.Swapped)])));
        return
        [
            .. subjects.Select((subject, i) => new ComparedQuality(
                subject.Name, Summary(subject.Pairs, pair => pair.Base), Summary(subject.Pairs, pair => pair.Head), worse[i], better[i],
                subject.Pairs is [var one] && Values(one.Head).Min() > Values(one.Base).Max())),
        ];
    }

    // Where all runs of both sides end alike there is nothing to test, and so nothing to correct for.
    private static double[] Corrected(List<double?> tests)
    {
        var corrected = new Queue<double>(Significance.Holm([.. tests.OfType<double>()]));
        return [.. tests.Select(test => test is null ? 1 : corrected.Dequeue())];
    }

    /// <summary>The one-sided p-value that the head's final values, or its hit rate, are worse; null if all runs end alike.</summary>
    private static double? PWorse(TallyPair[] pairs)
    {
        if (pairs.All(pair => Values(pair.Base).Union(Values(pair.Head)).Count() == 1)) return null;
        var (p, share) = Significance.Stratified(pairs.Select(pair => (Values(pair.Base), Values(pair.Head))));
        var byValues = share > 0.5 ? p / 2 : 1;
        if (pairs is not [{ Optimum: not null } one]) return byValues;
        var byHits = Significance.FewerSuccesses((one.Hits(one.Base), one.Base.Runs.Count), (one.Hits(one.Head), one.Head.Runs.Count));
        return Math.Min(1, 2 * Math.Min(byValues, byHits));
    }

    // A failed run is worse than any other.
    private static IReadOnlyCollection<decimal> Values(Tally tally) => [.. tally.Runs.Select(run => run.Cost ?? decimal.MaxValue)];

    private static RunSummary Summary(TallyPair[] pairs, Func<TallyPair, Tally> side)
    {
        var runs = pairs.SelectMany(pair => side(pair).Runs).ToList();
        var hits = pairs.All(pair => pair.Optimum is not null) ? pairs.Sum(pair => pair.Hits(side(pair))) : (int?)null;
        var mean = pairs.Length == 1 ? runs.Average(run => run.Cost) : null;
        var rounded = mean is { } known ? Numbers.Trim(decimal.Round(known, Instance.MaxDecimals)) : mean;
        return new(runs.Count, hits, rounded, runs.Count(run => run.Error is not null));
    }
}
