using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Reports.Paper;

/// <summary>Our tables 1 and 2 beside the published ones, figures 2 and 3 redrawn, and the verdicts.</summary>
internal static class PaperSection
{
    public static IEnumerable<Block> Blocks(List<Tally> tallies)
    {
        var results = PaperResult.Of(tallies);
        if (results.Count == 0) return [];
        var random = RandomParents.Study();
        return
        [
            new Heading("Against the paper"),
            new Paragraph(
                "Published figures are from Eremeev and Kovalenko, who used CPLEX 12.1 and Java on a 2.54 GHz Core 2 Duo, so the times "
                + "are not from like machines. q is the number of blocks of two parents, and a pair is good when q is at most log2 n."),
            Claims.Table(results, random),
            Optima(results),
            Hits(results),
            .. Figures(2, "ftv and kro124p", results.FindAll(result => result.Published.Series != "rbg")),
            .. Figures(3, "rbg", results.FindAll(result => result.Published.Series == "rbg")),
            Theorem(random),
        ];
    }

    private static Table Optima(List<PaperResult> results) => new(
        "paper-table-1",
        "Table 1: optima and the time of their proof",
        ["instance", "n", "published optimum", "our optimum", "published time", "our time"],
        results.ConvertAll<string[]>(result =>
        [
            result.Name, Numbers.Format(result.Tally.Instance.Jobs), Show.Value(result.Published.Optimum),
            Show.Value(result.Tally.Standing.Optimum),
            Show.Time(result.Published.ExactSeconds), Show.Time(result.Tally.Standing.Proof?.Seconds),
        ]));

    private static Table Hits(List<PaperResult> results) => new(
        "paper-table-2",
        "Table 2: the GA with optimal recombination",
        ["instance", "published hits", "our hits", "our mean gap", "published run", "our run", "published to optimum", "ours to optimum"],
        results.ConvertAll<string[]>(result =>
        [
            result.Name, $"{result.Published.Hits} of {Published.Runs}",
            result.Tally.HitRate is null ? Show.Nothing : $"{result.Tally.Hits} of {result.Tally.Runs.Count}",
            Show.Percent(result.Tally.MeanGap),
            Show.Time(result.Published.RunSeconds), Show.Time(result.Tally.MeanSeconds),
            Show.Time(result.Published.SecondsToOptimum), Estimate.ExpectedTime(result.Tally.ExpectedTime),
        ]));

    private static Figure[] Figures(int number, string series, List<PaperResult> results)
    {
        Figure Draw(string part, string what, Axis y, Func<BlockStatistic, double> value) => new(
            $"paper-figure-{number}{part}", $"Figure {number}{part}: {what} on {series}", new("iteration", false, 0), y,
            results.ConvertAll(result => new Series(result.Name, result.Blocks.ConvertAll(at => ((double)at.Iteration, value(at))))));
        return results.Count == 0 ? [] :
        [
            Draw("a", "mean q", new("mean q (blocks)", false, 0), at => at.Mean),
            Draw("b", "the share of good pairs", new("good pairs (%)", false, 100), at => 100 * at.GoodShare),
        ];
    }

    private static Table Theorem(List<RandomParents> random) => new(
        "paper-theorem",
        "Good pairs among uniformly random parents",
        ["n", "log2 n", "sampled", "95% interval", "exact"],
        random.ConvertAll<string[]>(size =>
        [
            Numbers.Format(size.Jobs), Numbers.Format(int.Log2(size.Jobs)), $"{size.Good} of {size.Pairs}",
            Intervals.Wilson(size.Good, size.Pairs).Range(Show.Share), Show.Share(size.Exact),
        ]));
}
