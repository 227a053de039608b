using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>Directed edge assembly: each child is A with one AB-cycle from B, repaired (after Nagata and Soler, 2012).</summary>
internal sealed class EdgeAssembly(int nodes, int children)
{
    public const int DefaultChildren = 20;

    private readonly AlternatingCycles cycles = new(nodes);
    private readonly SubtourRepair repair = new(nodes);
    private readonly int[] untried = new int[(nodes / 2) + 1];

    /// <summary>The children made so far.</summary>
    public long Tried { get; private set; }

    /// <summary>
    /// Writes the successors of the best child that beats A and returns its cost; without such a child, returns A's cost and
    /// writes nothing. With <paramref name="diversity"/>, a gain counts for less the more diversity it costs.
    /// </summary>
    public long Cross(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, RandomSource random, Span<int> child)
    {
        cycles.Find(a, b.Next);

        // A single cycle only leads to B.
        if (cycles.Count < 2) return a.Cost;
        repair.Load(a);
        for (var cycle = 0; cycle < cycles.Count; cycle++) untried[cycle] = cycle;
        var (bestCost, bestScore) = (a.Cost, 0.0);
        for (var left = cycles.Count; left > Math.Max(0, cycles.Count - children); left--)
        {
            var pick = random.Next(left);
            var gain = -repair.Exchange(a, cycles[untried[pick]], b.Next, lists, allArcs: false);
            untried[pick] = untried[left - 1];
            Tried++;
            if (gain > 0)
            {
                var score = diversity is null ? gain : gain / diversity.Loss(repair.Changed, a.Next, repair.Next);
                if (score > bestScore)
                {
                    (bestCost, bestScore) = (a.Cost - gain, score);
                    repair.Next.CopyTo(child);
                }
            }

            repair.Undo(a);
        }

        return bestCost;
    }
}
