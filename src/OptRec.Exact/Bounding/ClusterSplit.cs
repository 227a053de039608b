using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.Bounding;

/// <summary>
/// Splits a proof into two cases by the number of switches from one cluster to another. Where jobs form families, the LP's gap
/// lies in the order of the families, and branching on single arcs cannot close it: each has hundreds of near twins.
/// </summary>
internal static class ClusterSplit
{
    private const double LeastFraction = 0.05;

    /// <summary>Two limits that every tour meets one of and the LP's solution neither; none if its flows are all whole.</summary>
    public static FlowLimit[] Find(Clusters clusters, IEnumerable<(Arc Arc, double Value)> support)
    {
        var flows = support
            .AggregateBy(
                entry => (From: clusters.Of(entry.Arc.From), To: clusters.Of(entry.Arc.To)), 0.0, (sum, entry) => sum + entry.Value)
            .Where(flow => flow.Key.From != flow.Key.To && Fraction(flow.Value) > LeastFraction)
            .ToList();
        if (flows.Count == 0) return [];
        var ((from, to), value) = flows.MaxBy(flow => Fraction(flow.Value));
        return [new(from, to, (int)value, AtLeast: false), new(from, to, (int)value + 1, AtLeast: true)];
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value));
}
