using OptRec.Crossovers;
using OptRec.Crossovers.ByArcs;
using OptRec.Tours;

namespace OptRec.Tardiness.Crossovers;

/// <summary>Edge assembly under tardiness: subtours are repaired by setup, and the least tardy of the children is taken.</summary>
internal sealed class TardinessAssembly(Instance instance) : ICrossover
{
    private readonly CandidateLists lists = new(instance, Assignment.None(instance), CandidateLists.DefaultCount, new RandomSource(0));
    private readonly AlternatingCycles cycles = new(instance.Nodes);
    private readonly SubtourRepair repair = new(instance.Nodes);
    private readonly Tour first = new(instance.Nodes), second = new(instance.Nodes);
    private readonly int[] trial = new int[instance.Jobs];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        ArcCrossover.Load(first, a);
        ArcCrossover.Load(second, b);
        cycles.Find(first, second.Next);
        a.Sequence.CopyTo(child);

        // A single cycle only leads to B.
        if (cycles.Count < 2) return new(a.Setup);
        repair.Load(first);
        var (best, offset) = (long.MaxValue, random.Next(cycles.Count));
        for (var tried = 0; tried < Math.Min(cycles.Count, EdgeAssembly.DefaultChildren); tried++)
        {
            repair.Exchange(first, cycles[(offset + tried) % cycles.Count], second.Next, lists, allArcs: false);
            var node = instance.IsClosed ? 0 : repair.Next[instance.Jobs];
            for (var at = 0; at < trial.Length; at++, node = repair.Next[node]) trial[at] = node;
            repair.Undo(first);
            var cost = instance.Cost(trial);
            if (cost < best) trial.CopyTo(child);
            best = Math.Min(best, cost);
        }

        return new(best);
    }
}
