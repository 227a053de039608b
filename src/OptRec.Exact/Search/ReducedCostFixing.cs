using OptRec.Exact.BranchCut;
using OptRec.Exact.Model;

namespace OptRec.Exact.Search;

/// <summary>The switches, and the pairs (last, first), that the integer model keeps.</summary>
internal sealed record Survivors(List<Arc> Arcs, List<Arc> Ends);

/// <summary>Reduced-cost fixing: an arc whose reduced cost exceeds the gap is in no good tour, and gets no column in the model.</summary>
internal static class ReducedCostFixing
{
    /// <summary>The most columns of an integer model; SCIP needs some gigabytes for so many.</summary>
    public const int MaxColumns = 600_000;

    public static string TooMany => $"over {MaxColumns} columns survive the bounds, too many for the integer model";

    /// <summary>
    /// Keeps whatever a tour of at most <paramref name="setup"/> may use, and the incumbent's own arcs so that the model has a solution.
    /// Null when more than <paramref name="limit"/> would survive.
    /// </summary>
    public static Survivors? Apply(Instance instance, ExactBound bound, long setup, ReadOnlySpan<int> incumbent, int limit = MaxColumns)
    {
        var (dummy, slack) = (instance.Jobs, bound.Slack(setup));
        var sequence = instance.FromTour(incumbent);
        HashSet<Arc> arcs =
            [.. sequence.Zip(instance.IsClosed ? [.. sequence[1..], sequence[0]] : sequence[1..], (from, to) => new Arc(from, to))];
        List<(int Job, long Reduced)> lasts = [], firsts = [];
        foreach (var (arc, reduced) in ArcsWithin(bound, slack))
        {
            if (arc.To == dummy) lasts.Add((arc.From, reduced));
            else if (arc.From == dummy) firsts.Add((arc.To, reduced));
            else arcs.Add(arc);
            if (arcs.Count > limit) return null;
        }

        // A path uses an arc to the dummy job and one from it, so their reduced costs must fit together.
        HashSet<Arc> ends = instance.IsClosed ? [] : [new(sequence[^1], sequence[0])];
        foreach (var last in lasts)
        {
            var fitting = firsts.Where(first => first.Job != last.Job && last.Reduced + first.Reduced <= slack);
            ends.UnionWith(fitting.Select(first => new Arc(last.Job, first.Job)));
            if (arcs.Count + ends.Count > limit) return null;
        }

        return new(Sorted(arcs), Sorted(ends));
    }

    private static List<Arc> Sorted(HashSet<Arc> arcs) => [.. arcs.OrderBy(arc => (arc.From, arc.To))];

    // A negative reduced cost is part of the bound already. An edge of a symmetric matrix stands for both its arcs.
    private static IEnumerable<(Arc Arc, long Reduced)> ArcsWithin(ExactBound bound, long slack)
    {
        var (graph, edges) = (bound.Graph, bound.Edges);
        for (var from = 0; from < graph.Nodes; from++)
        {
            for (var edge = edges.Starts[from]; edge < edges.Starts[from + 1]; edge++)
            {
                var (to, reduced) = (graph.NodeOf(edges.Heads[edge]), Math.Max(0, bound.Reduced[edge]));
                if (reduced > slack) continue;
                yield return (new(from, to), reduced);
                if (!graph.IsDirected) yield return (new(to, from), reduced);
            }
        }
    }
}
