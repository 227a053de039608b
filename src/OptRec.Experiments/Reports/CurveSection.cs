using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;

namespace OptRec.Experiments.Reports;

/// <summary>Time to target, and convergence.</summary>
internal static class CurveSection
{
    private const int Steps = 80;

    // In percent. A start may be hundreds above the optimum and the end a hundredth, so gaps above this are drawn by their logarithm.
    private const double LinearGap = 0.1;

    public static IEnumerable<Block> Blocks(List<Standing> standings, List<Tally> tallies)
    {
        var runs = tallies.SelectMany(tally => tally.Runs).Where(run => run.Cost is not null).ToList();
        if (runs.Count == 0) yield break;
        var first = Math.Max(1e-6, runs.Min(run => run.Trace is [var point, ..] ? point.Seconds : run.Seconds) / 1.2);
        var last = Math.Max(2 * first, runs.Max(run => run.Seconds) * 1.2);
        double[] moments = [.. Enumerable.Range(0, Steps + 1).Select(step => first * Math.Pow(last / first, (double)step / Steps))];
        var solvers = tallies.GroupBy(tally => tally.Solver.Label).ToList();
        var goal = Standing.Goal(standings);
        Axis time = new("time in a run (s)", Logarithmic: true);

        yield return new Heading("Time");
        yield return new Figure(
            "time-to-target", $"Time to target: the share of all runs that have reached the {goal}",
            time, new($"runs at the {goal} (%)", false, 0, 100),
            solvers.ConvertAll(solver => new Series(solver.Key, Reached(solver, moments))))
        { MarkEvery = 10 };

        // A solver that shows only its last sequence has no curve, and a figure without most solvers would compare nothing.
        var curves = solvers.ConvertAll(solver => new Series(solver.Key, Convergence(solver, moments)))
            .FindAll(curve => curve.Points.DistinctBy(point => point.Y).Count() > 1);
        var flat = solvers.Select(solver => solver.Key).Except(curves.Select(curve => curve.Name)).ToList();
        if (curves.Count > 0 && curves.Count >= flat.Count)
        {
            var without = flat.Count == 0 ? "" : $". No curve can be drawn for {Labels.Few(flat)}";
            yield return new Figure(
                "convergence", $"Convergence: the mean gap of all runs, from when each has a sequence{without}",
                time, new("mean gap (%)", Logarithmic: true, 0) { LinearBelow = LinearGap }, curves)
            { MarkEvery = 10 };
        }
    }

    private static List<(double, double)> Reached(IEnumerable<Tally> tallies, double[] moments)
    {
        double[] times =
        [
            .. tallies.Where(tally => tally.HitRate is not null)
                .SelectMany(tally => tally.Runs.Select(run => tally.IsHit(run) ? tally.SecondsSpent(run) : double.PositiveInfinity)),
        ];
        return [.. moments.Select(moment => (moment, 100.0 * times.Count(time => time <= moment) / times.Length))];
    }

    // A mean over the runs that happen to have begun would rise as harder instances join in.
    private static List<(double, double)> Convergence(IEnumerable<Tally> tallies, double[] moments) =>
    [
        .. from moment in moments
           let gaps = tallies.SelectMany(tally => tally.Runs.Where(run => run.Cost is not null)
               .Select(run => tally.Gap(run.CostAt(moment)))).ToList()
           where gaps.Count > 0 && !gaps.Contains(null)
           select (moment, gaps.Average()!.Value),
    ];
}
