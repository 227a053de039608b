using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;

namespace OptRec.Experiments.Reports;

/// <summary>Time against the number of jobs: the solvers, their proofs and, given the benchmarks, the kernel.</summary>
internal static class SizeSection
{
    public static Figure Figure(List<Standing> standings, List<Tally> tallies, Series? kernel)
    {
        static (double, double) Point(Tally tally) => (tally.Instance.Jobs, tally.ExpectedTime!.Value.Value);
        var series = tallies.GroupBy(tally => tally.Solver.Label)
            .Select(solver => new Series(solver.Key, [.. solver.Where(tally => tally.Hits > 0).Select(Point)])).ToList();
        var proofs = standings.Select(standing => (standing.Instance.Jobs, standing.Proof))
            .Where(entry => entry.Proof?.Status == "optimal").ToList();
        if (proofs.Count > 0)
            series.Add(new($"proof by {proofs[0].Proof!.Solver}", proofs.ConvertAll(entry => ((double)entry.Jobs, entry.Proof!.Seconds))));
        if (kernel is { Points.Count: > 0 }) series.Add(kernel);

        // Points are joined only where the instances are a series of rising sizes.
        var sizes = standings.ConvertAll(standing => standing.Instance.Jobs);
        return new(
            "time-by-size",
            $"Expected time to the {Standing.Goal(standings)}, and the time of a proof; a solver without a hit has no point",
            new("n (jobs)", Logarithmic: true), new("time (s)", Logarithmic: true), series)
        {
            Lines = kernel is not null && sizes.Distinct().Order().SequenceEqual(sizes),
        };
    }
}
