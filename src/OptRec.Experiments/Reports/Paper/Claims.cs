using MathNet.Numerics.Distributions;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Reports.Paper;

/// <summary>The paper's claims, each with a verdict computed from the runs.</summary>
internal static class Claims
{
    public static Table Table(List<PaperResult> results, List<RandomParents> random)
    {
        var proven = results.FindAll(result => result.Tally.HitRate is not null);
        var timed = proven.FindAll(result => result.Tally.Standing.Proof?.Status == "optimal");
        List<PaperResult> Series(string name) => results.FindAll(result => result.Published.Series == name);
        return new Table("claims", "The paper's claims", ["claim", "verdict", "evidence"],
        [
            Judge("The optima are those of table 1", proven, result => result.Tally.Standing.Optimum == result.Published.Optimum),
            Judge("The GA hits the optimum as often as in table 2: the 95% intervals meet", proven,
                result => result.Tally.HitRate!.Value.High >= Intervals.Wilson(result.Published.Hits, Published.Runs).Low),
            Judge("The GA hits the optimum in over 30% of runs", proven, result => result.Tally.HitRate!.Value.Value > 0.3),
            Judge("The GA's expected time to the optimum is below the exact method's time, here ours", timed,
                result => result.Tally.ExpectedTime!.Value.Value < result.Tally.Standing.Proof!.Seconds),
            Judge("Mean q falls from the first sample to the last, by a sign test over the runs", results,
                result => Falls(result, sample => sample.Blocks)),
            Judge("Mean q never exceeds floor(log2 n)", results, result => result.Blocks.TrueForAll(at => at.Mean <= result.GoodBlocks)),
            Judge("On ftv, over 79% of pairs are good at iteration 400", Series("ftv"), result => result.Blocks[0].GoodShare > 0.79),
            Judge("On rbg, over 90% of pairs are good at iteration 800", Series("rbg"), result => result.Blocks[0].GoodShare > 0.9),
            Judge("On ftv and rbg the share of good pairs grows, by the same test", [.. Series("ftv"), .. Series("rbg")],
                result => Falls(result, sample => sample.Blocks > result.GoodBlocks ? 1 : 0)),
            Theorem(random),
        ]);
    }

    private static string Verdict(bool holds) => holds ? "reproduced" : "not reproduced";

    private static string[] Judge(string claim, List<PaperResult> results, Predicate<PaperResult> holds)
    {
        if (results.Count == 0) return [claim, "not tested", "no such instance with a result"];
        var failing = results.FindAll(result => !holds(result));
        var names = failing.Count == 0 || failing.Count == results.Count
            ? ""
            : $"; not on {string.Join(", ", failing.Select(result => result.Name))}";
        return [claim, Verdict(failing.Count == 0), $"holds on {results.Count - failing.Count} of {results.Count}{names}"];
    }

    private static bool Falls(PaperResult result, Func<BlockSample, int> measure)
    {
        int Step(RunRecord run) => run.BlockSamples is [var first, .., var last] ? measure(last) - measure(first) : 0;
        int falls = result.Tally.Runs.Count(run => Step(run) < 0), rises = result.Tally.Runs.Count(run => Step(run) > 0);
        return falls > rises && Binomial.CDF(0.5, falls + rises, rises) < Significance.Level;
    }

    // A limit cannot be observed. What can: the kernel's counts agree with the exact law, whose share is high and has to near 1.
    private static string[] Theorem(List<RandomParents> random)
    {
        const int FarPower = 128;
        var agrees = random.TrueForAll(size =>
            Math.Abs(size.Good - (size.Exact * size.Pairs)) <= 1 + (4 * Math.Sqrt(size.Pairs * size.Exact * Math.Max(0, 1 - size.Exact))));
        return
        [
            "Random parents are almost always good as n grows",
            Verdict(agrees && random.TrueForAll(size => size.Exact > 0.9) && RandomParents.AtLeast(FarPower) > 0.99),
            $"samples {(agrees ? "agree" : "disagree")} with the exact law, which nears 100% slowly: {Show.Share(random[^1].Exact)} at "
            + $"n = {random[^1].Jobs}, and at least {Show.Share(RandomParents.AtLeast(FarPower))} at n = 2^{FarPower}",
        ];
    }
}
