using System.Runtime.InteropServices;
using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// Edge assembly for a symmetric matrix (after Nagata and Kobayashi, 2013). A child may run through a stretch of A either way, so the
/// parents differ in far fewer edges than arcs.
/// </summary>
internal sealed class UndirectedAssembly(int nodes, int children) : IEdgeAssembly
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
            var gain = repair.Exchange(a, cycle, lists);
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
        repair.WriteSuccessors(child);
        return bestCost;
    }
}
