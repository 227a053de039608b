using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact.Bounding;

/// <summary>The subtour bound by cutting and pricing: its certificate, the cuts that shaped it, and the arcs of the LP's solution.</summary>
internal sealed record LpBound(DualCertificate Certificate, List<int[]> Cuts, List<Arc> Support)
{
    private const int ArcsPricedInPerRow = 3;

    /// <summary>Works until the bound is the LP's, or meets the incumbent, or the budget ends. Null if no bound came of it.</summary>
    public static LpBound? Compute(Instance instance, CandidateLists lists, Incumbent best, Budget budget)
    {
        var (tour, upper) = (best.Order.ToArray(), best.Setup);
        LpBound? latest = null;
        NativeCall.Run<object>(
            budget,
            stop =>
            {
                foreach (var better in Improve(instance, lists, tour, upper, stop)) Volatile.Write(ref latest, better);
                return null;
            },
            () => budget.Report("LP bound", upper, latest?.Certificate.Bound ?? lists.Duals.Bound));
        return Volatile.Read(ref latest);
    }

    private static IEnumerable<LpBound> Improve(Instance instance, CandidateLists lists, int[] tour, long upper, CancellationToken stop)
    {
        var assignment = lists.Duals;
        var cap = upper - assignment.Bound + 1;

        // GLOP's tolerances are absolute, so very large costs are scaled down for it.
        var unit = Math.Max(1, cap / 1e6);
        using var lp = new SubtourLp(instance.Nodes, (from, to) => Math.Min(assignment.Reduced(from, to), cap) / unit);
        for (var i = 0; i < tour.Length; i++)
        {
            lp.AddArc(tour[i], tour[(i + 1) % tour.Length]);
            if (assignment.IsOptimal) lp.AddArc(i, assignment.Successor[i]);
            foreach (var candidate in lists[i]) lp.AddArc(i, candidate.Node);
        }

        var bound = long.MinValue;
        while (lp.Solve(stop))
        {
            var (support, value) = (lp.Support, lp.Value);
            var (rowDuals, columnDuals, cutDuals) = (lp.RowDuals, lp.ColumnDuals, lp.CutDuals);
            var mayProve = assignment.Bound + (value * unit) > upper - 1 + 1e-6;
            var violated = CutSeparator.Find(instance.Nodes, support);
            if (!mayProve && lp.AddCuts(violated)) continue;

            var certificate = new DualCertificate(instance, assignment, cap, [.. columnDuals.Select(dual => dual * unit)], cutDuals.Select(cut => (cut.Set, cut.Dual * unit)));
            var added = 0;
            if (!certificate.PriceRows(() => stop.IsCancellationRequested, (from, row) => added += PriceIn(lp, from, row, (rowDuals[from] - 1e-6) * unit * certificate.Scale))) break;
            if (certificate.Bound >= bound)
            {
                bound = certificate.Bound;
                yield return new LpBound(certificate, [.. cutDuals.Where(cut => cut.Dual > 1e-9 || cutDuals.Count < 2000).Select(cut => cut.Set)], [.. support.Select(entry => entry.Arc)]);
            }

            if (bound >= upper || (added == 0 && !lp.AddCuts(violated))) break;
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
