using OptRec.Exact.Model;
using OptRec.Exact.Native;
using OptRec.Tours;

namespace OptRec.Exact.Bounding;

/// <summary>A bound from the LP: its certificate, the cuts that shaped it, and the LP's solution.</summary>
internal sealed record LpBound(DualCertificate Certificate, List<Inequality> Cuts, List<(Arc Arc, double Value)> Support);

/// <summary>
/// The subtour bound by cutting and pricing. One LP serves all cases of a proof, so each starts from the last one's cuts.
/// </summary>
internal sealed class LpBounder(Instance instance, CandidateLists lists, Incumbent best, Budget budget) : IDisposable
{
    // More arcs in one pass would mostly stay at zero, and more cuts on one node would say much the same. Both slow the LP down.
    private const int ArcsPricedInPerRow = 3, RoundedCutsPerNode = 5;

    // GLOP's tolerances are absolute, so costs are scaled down to this for it.
    private const double LargestLpCost = 1e6;

    // What GLOP's values and prices may be off by.
    private const double LpTolerance = 1e-6, ZeroPrice = 1e-9;

    // Rounding the duals to fixed point moves a reduced cost by a few steps, which must not look like a gain.
    private const int RoundingSteps = 4;

    // A slack subtour cut often binds again in the integer model. They are handed on unless the LP has more rows than this.
    private const int MostRowsHandedOn = 2000;

    private readonly Assignment assignment = lists.Duals;
    private readonly long cap = best.Setup - lists.Duals.Bound + 1;
    private readonly int[] tour = best.Order.ToArray();
    private readonly RoundingRule roundingRule = new();
    private SubtourLp? built;

    private SubtourLp Lp => built ??= Build();

    private double Unit => Math.Max(1, cap / LargestLpCost);

    /// <summary>
    /// Bounds the tours within <paramref name="limits"/>, until the bound is the LP's, or meets the incumbent, or the budget ends.
    /// With <paramref name="rounding"/>, rounded cuts are added as long as they raise it. Null if no bound came of it.
    /// </summary>
    public LpBound? Compute(IReadOnlyList<FlowLimit> limits, long known, bool rounding)
    {
        var upper = best.Setup;
        LpBound? latest = null;
        NativeCall.Run<object>(
            budget,
            stop =>
            {
                foreach (var better in Improve(limits, upper, rounding, stop)) Volatile.Write(ref latest, better);
                return null;
            },
            () => budget.Report("LP bound", upper, known));
        return Volatile.Read(ref latest);
    }

    // Past the budget, a solve may have been left running on the LP; the finaliser frees it then.
    public void Dispose()
    {
        if (!budget.Expired) built?.Dispose();
    }

    private SubtourLp Build()
    {
        var lp = new SubtourLp(instance.Nodes, (from, to) => Math.Min(assignment.Reduced(from, to), cap) / Unit, cap / Unit);
        for (var i = 0; i < tour.Length; i++)
        {
            lp.AddArc(tour[i], tour[(i + 1) % tour.Length]);
            if (assignment.IsOptimal) lp.AddArc(i, assignment.Successor[i]);
            foreach (var candidate in lists[i]) lp.AddArc(i, candidate.Node);
        }

        return lp;
    }

    /// <summary>Each bound that is no worse than the last.</summary>
    private IEnumerable<LpBound> Improve(IReadOnlyList<FlowLimit> limits, long upper, bool rounding, CancellationToken stop)
    {
        Lp.Impose(limits);
        roundingRule.BeginCase(root: limits.Count == 0);
        var bound = long.MinValue;
        var changed = true;
        while (changed)
        {
            var solution = SolveAndCut(upper, stop);
            if (solution is null) yield break;
            var (certificate, arcsAdded) = CertifyAndPrice(solution, stop);
            if (certificate is null) yield break;
            if (certificate.Bound >= bound)
            {
                bound = certificate.Bound;
                yield return new LpBound(certificate, CutsToHandOn(solution), solution.Support);
            }

            if (bound >= upper) yield break;
            changed = arcsAdded > 0;
            if (!changed) changed = Tighten(solution, upper, rounding);
        }
    }

    /// <summary>Adds subtour cuts until none is violated, or the LP's value may already prove the incumbent. Null if stopped.</summary>
    private LpSolution? SolveAndCut(long upper, CancellationToken stop)
    {
        while (true)
        {
            var solution = Lp.Solve(stop);
            if (solution is null) return null;
            var mayProve = assignment.Bound + (solution.Value * Unit) > upper - 1 + LpTolerance;
            if (mayProve) return solution;
            var added = Lp.AddCuts(solution.Subtours);
            if (!added) return solution;
        }
    }

    /// <summary>One pass over all arcs makes the exact bound, and adds the arcs that would lower the LP. No bound if stopped.</summary>
    private (DualCertificate? Certificate, int ArcsAdded) CertifyAndPrice(LpSolution solution, CancellationToken stop)
    {
        var certificate = new DualCertificate(
            instance, assignment, cap, [.. solution.ColumnDuals.Select(dual => dual * Unit)],
            solution.Limits.Concat(solution.Cuts).Select(row => (row.Inequality, row.Price * Unit)));
        var added = 0;
        void Price(int from, long[] row) => added += PriceIn(from, row, (solution.RowDuals[from] - LpTolerance) * Unit * certificate.Scale);
        var complete = certificate.PriceRows(() => stop.IsCancellationRequested, Price);
        return (complete ? certificate : null, added);
    }

    /// <summary>Adds subtour cuts or, failing those, rounded cuts while they pay. Says whether it added any.</summary>
    private bool Tighten(LpSolution solution, long upper, bool rounding)
    {
        var added = Lp.AddCuts(solution.Subtours);
        if (added) return true;
        var value = solution.Value * Unit;
        roundingRule.Record(value, gap: upper - assignment.Bound - value);
        if (!rounding || roundingRule.Exhausted) return false;
        var found = RoundedCutSeparator.Find(instance.Nodes, solution.Support, solution.Cuts.Select(row => row.Inequality));
        return Lp.AddCuts(SmallestFew(found));
    }

    private static List<Inequality> CutsToHandOn(LpSolution solution)
    {
        var few = solution.Limits.Count + solution.Cuts.Count < MostRowsHandedOn;
        return [.. solution.Cuts.Where(row => row.Price > ZeroPrice || (few && row.Inequality is FlowLimit)).Select(row => row.Inequality)];
    }

    private IEnumerable<Inequality> SmallestFew(List<RoundedCut> cuts)
    {
        var uses = new int[instance.Nodes];
        foreach (var cut in cuts.OrderBy(cut => cut.Weights.Length))
        {
            if (cut.From.Average(node => uses[node]) >= RoundedCutsPerNode) continue;
            foreach (var node in cut.From) uses[node]++;
            yield return cut;
        }
    }

    private int PriceIn(int from, long[] row, double threshold)
    {
        var added = 0;
        for (var taken = 0; taken < ArcsPricedInPerRow; taken++)
        {
            var least = row.Min();
            if (least >= threshold - RoundingSteps) break;

            // The search for ties starts at the row's own place, so that they spread over the columns.
            var to = Array.IndexOf(row, least, from);
            if (to < 0) to = Array.IndexOf(row, least);
            var isNew = Lp.AddArc(from, to);
            if (isNew) added++;
            row[to] = long.MaxValue;
        }

        return added;
    }
}
