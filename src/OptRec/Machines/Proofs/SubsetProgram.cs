using System.Numerics;
using OptRec.Batching;

namespace OptRec.Machines.Proofs;

/// <summary>
/// The dynamic program for a few jobs on several machines, under any objective. It finds each machine's best order for every set of
/// jobs, as Held and Karp do, and then the best way to share the sets out. O(m 3^n).
/// </summary>
internal sealed class SubsetProgram(PlantModel model, long upper, Budget budget)
{
    public const int MaxJobs = 18;

    private const int SetsBetweenClocks = 256;
    private const long Never = long.MaxValue / 4;

    private readonly Shop shop = model.Shop;
    private readonly int sets = 1 << model.Shop.Jobs.Length;
    private readonly List<Label> labels = [];

    // By set: its last label, from which the others are chained.
    private readonly int[] heads = new int[1 << model.Shop.Jobs.Length];

    /// <summary>The best schedule if that costs less than the upper bound, and whether the search has ended.</summary>
    public (List<int>[]? Schedule, bool IsFinished) Run()
    {
        List<long[]> own = [], together = [];
        foreach (var machine in shop.Starts)
        {
            own.Add(BestOrders(machine));
            together.Add(machine == 0 ? own[0] : Share(together[^1], own[^1], allOnly: machine == shop.Machines - 1));
            if (budget.Expired) return (null, false);
        }

        if (together[^1][sets - 1] >= upper) return (null, true);
        var (schedule, left) = (new List<int>[shop.Machines], sets - 1);
        for (var machine = shop.Machines - 1; machine >= 0; machine--)
        {
            var part = left;
            while (machine > 0 && Combine(together[machine - 1][left ^ part], own[machine][part]) != together[machine][left])
                part = (part - 1) & left;
            (schedule[machine], left) = (LineOf(machine, part), left ^ part);
        }

        return (schedule, true);
    }

    private long Combine(long one, long other) => model.Objective == Objective.Makespan ? Math.Max(one, other) : one + other;

    private long[] Share(long[] before, long[] own, bool allOnly)
    {
        var best = (long[])before.Clone();
        for (var set = allOnly ? sets - 1 : 1; set < sets && (set % SetsBetweenClocks != 0 || !budget.Expired); set++)
        {
            var least = best[set];
            for (var part = set; part > 0; part = (part - 1) & set)
            {
                if (own[part] < least) least = Math.Min(least, Combine(before[set ^ part], own[part]));
            }

            best[set] = least;
        }

        return best;
    }

    /// <summary>What each subset of <paramref name="within"/> costs on a machine, where that is below the upper bound.</summary>
    private long[] BestOrders(int machine, int within = -1)
    {
        var best = new long[sets];
        Array.Fill(best, Never);
        Array.Fill(heads, -1);
        labels.Clear();
        Add(0, new(machine, 0, 0, -1, -1));
        for (var set = 0; set < sets && (within >= 0 || set % SetsBetweenClocks != 0 || !budget.Expired); set++)
        {
            for (var at = heads[set]; at >= 0; at = labels[at].Sibling)
            {
                best[set] = Math.Min(best[set], labels[at].Cost);
                for (var left = ~set & within & (sets - 1); left != 0; left &= left - 1)
                    Extend(machine, set, at, BitOperations.TrailingZeroCount(left));
            }
        }

        return best;
    }

    private void Extend(int machine, int set, int from, int bit)
    {
        var (label, job) = (labels[from], shop.Jobs[bit]);
        if (!model.Allows(machine, label.Last, job)) return;
        var end = shop.EndOf(machine, label.Last, label.Clock, job);
        var cost = model.Objective == Objective.Tardiness ? label.Cost + model.Tardiness(job, end) : end;
        if (cost < upper) Add(set | (1 << bit), new(job, end, cost, from, -1));
    }

    // Of two labels with the same last product, the one that is no later and no dearer will do.
    private void Add(int set, Label label)
    {
        for (var at = heads[set]; at >= 0; at = labels[at].Sibling)
        {
            var other = labels[at];
            if (shop.GroupOf[other.Last] != shop.GroupOf[label.Last]) continue;
            if (other.Clock <= label.Clock && other.Cost <= label.Cost) return;
            if (label.Clock > other.Clock || label.Cost > other.Cost) continue;
            labels[at] = label with { Sibling = other.Sibling };
            return;
        }

        labels.Add(label with { Sibling = heads[set] });
        heads[set] = labels.Count - 1;
    }

    private List<int> LineOf(int machine, int set)
    {
        var (least, at) = (BestOrders(machine, within: set)[set], heads[set]);
        while (labels[at].Cost != least) at = labels[at].Sibling;
        List<int> backwards = [shop.End];
        for (; at >= 0; at = labels[at].Origin) backwards.Add(labels[at].Last);
        backwards.Reverse();
        return backwards;
    }

    /// <summary>An order of a set: its last node, its end and its cost, the label without that node, and the set's next label.</summary>
    private readonly record struct Label(int Last, long Clock, long Cost, int Origin, int Sibling);
}
