using System.Runtime.InteropServices;
using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// Edge assembly for a symmetric matrix, or nearly so (after Nagata and Kobayashi, 2013). A child may run through a segment of A either
/// way, so the parents differ in far fewer edges than arcs.
/// </summary>
internal sealed class UndirectedAssembly(int nodes, int children, Symmetry symmetry) : IEdgeAssembly
{
    private readonly EdgeCycles cycles = new(nodes);
    private readonly EdgeRepair repair = new(nodes);
    private readonly List<EdgeChange> best = [];

    public long Tried { get; private set; }

    public long Cross(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, RandomSource random, Span<int> child)
    {
        cycles.Begin(a, b);
        repair.Load(a);
        var (bestCost, bestScore) = (a.Cost, 0.0);
        for (var left = children; left > 0 && cycles.Next(random) is { IsEmpty: false } cycle; left--)
        {
            var gain = repair.Exchange(a, cycle, lists) is { } estimate ? TrueGain(estimate, a, lists.Setup) : 0;
            Tried++;

            // A child that only equals B would spread a copy of it.
            var isNew = gain > 0 && (a.Cost - gain != b.Cost || cycle.Length < cycles.Differences);
            var score = !isNew ? 0 : diversity is null ? gain : gain / diversity.Loss(repair.Changes);
            if (score > bestScore)
            {
                (bestCost, bestScore) = (a.Cost - gain, score);
                best.Clear();
                best.AddRange(repair.Changes);
            }

            repair.Undo(a);
        }

        if (bestCost == a.Cost) return bestCost;
        repair.Repeat(CollectionsMarshal.AsSpan(best));
        repair.WriteSuccessors(child, backward: symmetry == Symmetry.Near && repair.Costs(lists.Setup).Forward != bestCost);
        return bestCost;
    }

    // Where direction matters a little, a child is repaired as if it did not, and then costed in its better direction.
    private long TrueGain(long estimate, Tour a, SetupMatrix setup)
    {
        if (symmetry == Symmetry.Exact) return estimate;
        var (forward, backward) = repair.Costs(setup);
        return a.Cost - Math.Min(forward, backward);
    }
}
