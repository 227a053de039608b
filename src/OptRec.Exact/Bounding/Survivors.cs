using OptRec.Exact.Model;

namespace OptRec.Exact.Bounding;

/// <summary>The switches, and the pairs (last, first), that reduced costs cannot rule out.</summary>
internal sealed record Survivors(List<Arc> Arcs, List<Arc> Ends)
{
    /// <summary>The most columns of an integer model; SCIP needs some gigabytes for so many.</summary>
    public const int MaxColumns = 600_000;

    public static string TooMany => $"over {MaxColumns} columns survive the bounds, too many for the integer model";

    /// <summary>
    /// Keeps whatever a tour of at most <paramref name="setup"/> may use, and the incumbent's own arcs so that the model has a solution.
    /// Null when more than <paramref name="limit"/> would survive.
    /// </summary>
    public static Survivors? Find(
        Instance instance, DualCertificate certificate, long setup, ReadOnlySpan<int> incumbent, int limit = MaxColumns)
    {
        var (jobs, next) = (instance.Jobs, Sequences.Successors(incumbent));
        var (survivors, slack) = (new Survivors([], []), certificate.Slack(setup));
        long[] row = new long[instance.Nodes], asFirst = new long[instance.Nodes];
        if (!instance.IsClosed) certificate.ReducedCosts(jobs, asFirst);
        for (var from = 0; from < jobs; from++)
        {
            certificate.ReducedCosts(from, row);
            for (var to = 0; to < jobs; to++)
            {
                if (to == from) continue;
                if (row[to] <= slack || next[from] == to) survivors.Arcs.Add(new Arc(from, to));
                if (!instance.IsClosed && (row[jobs] + asFirst[to] <= slack || (next[from] == jobs && next[jobs] == to)))
                    survivors.Ends.Add(new Arc(from, to));
            }

            if (survivors.Arcs.Count + survivors.Ends.Count > limit) return null;
        }

        return survivors;
    }
}
