using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact.Bounding;

/// <summary>A bound from the LP: its certificate, the cuts that shaped it, and the LP's solution.</summary>
internal sealed record LpBound(DualCertificate Certificate, List<Inequality> Cuts, List<(Arc Arc, double Value)> Support);

/// <summary>
/// The subtour bound by cutting and pricing. One LP serves all cases of a proof, so each starts from the last one's cuts.
/// </summary>
internal sealed class LpBounder(Instance instance, CandidateLists lists, Incumbent best, Budget budget) : IDisposable
{
    private const int ArcsPricedInPerRow = 3;
    private const int RoundedCutsPerNode = 5;

    // The share of the gap that three rounds of rounded cuts must close to earn another.
    private const double LeastProgress = 0.03;
    private readonly Assignment assignment = lists.Duals;
    private readonly long cap = best.Setup - lists.Duals.Bound + 1;
    private readonly int[] tour = best.Order.ToArray();
    private SubtourLp? lp;

    // Where setups tie in great numbers, a cut only moves the LP to an equal solution, and slows it down.
    private bool roundingIsIdle;

    // GLOP's tolerances are absolute, so very large costs are scaled down for it.
    private double Unit => Math.Max(1, cap / 1e6);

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
                foreach (var better in Improve(lp ??= Build(), limits, upper, rounding, stop)) Volatile.Write(ref latest, better);
                return null;
            },
            () => budget.Report("LP bound", upper, known));
        return Volatile.Read(ref latest);
    }

    // Past the budget, a solve may have been left running on the LP; the finaliser frees it then.
    public void Dispose()
    {
        if (!budget.Expired) lp?.Dispose();
    }

    private SubtourLp Build()
    {
        var built = new SubtourLp(instance.Nodes, (from, to) => Math.Min(assignment.Reduced(from, to), cap) / Unit, cap / Unit);
        for (var i = 0; i < tour.Length; i++)
        {
            built.AddArc(tour[i], tour[(i + 1) % tour.Length]);
            if (assignment.IsOptimal) built.AddArc(i, assignment.Successor[i]);
            foreach (var candidate in lists[i]) built.AddArc(i, candidate.Node);
        }

        return built;
    }

    private IEnumerable<LpBound> Improve(SubtourLp lp, IReadOnlyList<FlowLimit> limits, long upper, bool rounding, CancellationToken stop)
    {
        var (bound, values) = (long.MinValue, new List<double>());
        lp.Impose(limits);
        while (lp.Solve(stop))
        {
            var (support, value, rowDuals, columnDuals, prices) = (lp.Support, lp.Value, lp.RowDuals, lp.ColumnDuals, lp.Prices);
            var mayProve = assignment.Bound + (value * Unit) > upper - 1 + 1e-6;
            var violated = CutSeparator.Find(instance.Nodes, support);
            if (!mayProve && lp.AddCuts(violated)) continue;

            var certificate = new DualCertificate(
                instance, assignment, cap, [.. columnDuals.Select(dual => dual * Unit)],
                prices.Select(row => (row.Inequality, row.Price * Unit)));
            var added = 0;
            void Price(int from, long[] row) => added += PriceIn(lp, from, row, (rowDuals[from] - 1e-6) * Unit * certificate.Scale);
            if (!certificate.PriceRows(() => stop.IsCancellationRequested, Price)) break;
            if (certificate.Bound >= bound)
            {
                bound = certificate.Bound;
                var cuts = prices.Skip(limits.Count).Where(row => row.Price > 1e-9 || (row.Inequality is FlowLimit && prices.Count < 2000));
                yield return new LpBound(certificate, [.. cuts.Select(row => row.Inequality)], support);
            }

            if (bound >= upper) break;
            if (added > 0 || lp.AddCuts(violated)) continue;
            values.Add(value * Unit);
            roundingIsIdle |= limits.Count == 0 && values is [var before, _, var after] && after - before < 1e-6;
            var tailsOff = values is [.., var earlier, _, _, var now] && now - earlier < LeastProgress * (upper - assignment.Bound - now);
            var valid = prices.Skip(limits.Count).Select(row => row.Inequality);
            if (!rounding || roundingIsIdle || tailsOff) break;
            if (!lp.AddCuts(Choose(RoundedCutSeparator.Find(instance.Nodes, support, valid)))) break;
        }
    }

    // Small cuts first, and only a few on any node: the others say much the same, and would slow the LP down.
    private IEnumerable<Inequality> Choose(List<RoundedCut> cuts)
    {
        var uses = new int[instance.Nodes];
        foreach (var cut in cuts.OrderBy(cut => cut.Weights.Length).Where(cut => cut.From.Average(node => uses[node]) < RoundedCutsPerNode))
        {
            foreach (var node in cut.From) uses[node]++;
            yield return cut;
        }
    }

    private static int PriceIn(SubtourLp lp, int from, long[] row, double threshold)
    {
        var added = 0;
        for (var taken = 0; taken < ArcsPricedInPerRow && row.Min() is var least && least < threshold - 4; taken++)
        {
            // The search for ties starts at the row's own place, so that they spread over the columns.
            var to = Array.IndexOf(row, least, from) is >= 0 and var after ? after : Array.IndexOf(row, least);
            added += lp.AddArc(from, to) ? 1 : 0;
            row[to] = long.MaxValue;
        }

        return added;
    }
}
