using System.Runtime.InteropServices;
using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// Edge assembly for a symmetric matrix, or nearly so (after Nagata and Kobayashi, 2013). A child may run through a segment of A either
/// way, so the parents differ in far fewer edges than arcs.
/// </summary>
internal sealed class UndirectedAssembly
{
    private readonly Symmetry symmetry;
    private readonly EdgeCycles cycles;
    private readonly UndirectedLinks links;
    private readonly EdgeRepair repair;
    private readonly List<EdgeChange> best = [];
    private readonly int[] order;

    public UndirectedAssembly(int nodes, int children, Symmetry symmetry, SpanningEdges spanning)
    {
        (Children, this.symmetry) = (children, symmetry);
        (cycles, links, order) = (new(nodes), new(nodes), new int[nodes]);
        repair = new(links, spanning, nodes);
    }

    /// <summary>The most children of a pair.</summary>
    public int Children { get; set; }

    /// <summary>The children made so far.</summary>
    public long Tried { get; private set; }

    /// <summary>
    /// Writes the order of the best child that beats A and returns its cost; without such a child, returns A's cost and writes nothing.
    /// With <paramref name="diversity"/>, a gain counts for less the more diversity it costs.
    /// </summary>
    public long Cross(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, RandomSource random, Span<int> child)
    {
        cycles.Begin(a, b);
        links.Load(a);
        var (bestCost, bestScore) = (a.Cost, 0.0);
        for (var left = Children; left > 0 && cycles.Next(random) is { IsEmpty: false } cycle; left--)
        {
            var gain = repair.Exchange(a, cycle, lists) is { } estimate ? TrueGain(estimate, a, lists.Setup) : 0;
            Tried++;

            // A child that only equals B would spread a copy of it.
            var isNew = gain > 0 && (a.Cost - gain != b.Cost || cycle.Length <= cycles.Differences);
            var score = !isNew ? 0 : diversity is null ? gain : gain / diversity.Loss(links.Changes);
            if (score > bestScore)
            {
                (bestCost, bestScore) = (a.Cost - gain, score);
                best.Clear();
                best.AddRange(links.Changes);
            }

            links.Undo(a);
        }

        if (bestCost < a.Cost) WriteBest(a, bestCost, lists.Setup, child);
        return bestCost;
    }

    private static (long Forward, long Backward) Costs(ReadOnlySpan<int> tour, SetupMatrix setup)
    {
        var (forward, backward, before) = (0L, 0L, tour[^1]);
        foreach (var node in tour) (forward, backward, before) = (forward + setup[before, node], backward + setup[node, before], node);
        return (forward, backward);
    }

    // Where direction matters a little, a child is repaired as if it did not, and then costed in its better direction.
    private long TrueGain(long estimate, Tour a, SetupMatrix setup)
    {
        if (symmetry == Symmetry.Exact) return estimate;
        links.WriteOrder(a, order);
        var (forward, backward) = Costs(order, setup);
        return a.Cost - Math.Min(forward, backward);
    }

    private void WriteBest(Tour a, long cost, SetupMatrix setup, Span<int> child)
    {
        foreach (var (one, other, isGained) in CollectionsMarshal.AsSpan(best)) links.Change(one, other, isGained);
        links.WriteOrder(a, child);
        if (symmetry == Symmetry.Near && Costs(child, setup).Forward != cost) child.Reverse();
    }
}
