using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Reports;

/// <summary>Every pair of solvers on every instance, tested for which ends better.</summary>
internal sealed class PairwiseTests
{
    private const int MostPairsShown = 28;
    private readonly List<Test> tests;
    private readonly string goal;

    public PairwiseTests(List<Tally> tallies)
    {
        static List<(decimal, double)> Outcomes(Tally tally) => tally.Runs.ConvertAll(run =>
            tally.IsHit(run) ? (decimal.MinValue, tally.SecondsSpent(run)) : (run.Cost ?? decimal.MaxValue, 0));
        goal = Standing.Goal(tallies.Select(tally => tally.Standing));
        List<Test> raw =
        [
            .. from instance in tallies.GroupBy(tally => tally.Instance.Name)
               from first in instance.Index()
               from second in instance.Skip(first.Index + 1)
               let test = Significance.MannWhitney(Outcomes(first.Item), Outcomes(second))
               select new Test(instance.Key, first.Item.Solver.Label, second.Solver.Label, test.Share, test.P),
        ];
        tests = [.. raw.Zip(Significance.Holm(raw.ConvertAll(test => test.P)), (test, p) => test with { P = p })];
    }

    public IEnumerable<IEnumerable<object?>> Rows => tests
        .Select(test => new object[] { test.Instance, test.First, test.Second, test.Share, test.P })
        .Prepend(["instance", "first", "second", "chanceFirstIsBetter", "correctedP"]);

    public IEnumerable<Block> Blocks()
    {
        var pairs = tests.GroupBy(test => (test.First, test.Second)).ToList();
        if (pairs.Count == 0) yield break;
        var all = pairs.Count <= MostPairsShown;
        yield return new Heading("Pairwise tests");
        yield return new Paragraph(
            $"A run is better when it ends with a lower value, or reaches the {goal} sooner. Each pair is tested on each instance by "
            + $"Mann and Whitney's test, at 5% after Holm's correction over all {tests.Count} tests. pairwise.csv has every test.");
        yield return new Table(
            "pairs",
            all ? "Instances on which a solver is better" : "Instances on which a solver is better, against the first solver",
            ["first", "second", "first is better", "second is better", "not decided"],
            [
                .. pairs.Where(pair => all || pair.Key.First == tests[0].First).Select(pair => new[]
                {
                    pair.Key.First, pair.Key.Second, Numbers.Format(pair.Count(test => test.Decided && test.Share > 0.5)),
                    Numbers.Format(pair.Count(test => test.Decided && test.Share < 0.5)), Numbers.Format(pair.Count(test => !test.Decided)),
                }),
            ]);
    }

    private sealed record Test(string Instance, string First, string Second, double Share, double P)
    {
        public bool Decided => P < Significance.Level;
    }
}
