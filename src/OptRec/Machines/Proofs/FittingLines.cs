using System.Numerics;
using System.Runtime.InteropServices;
using OptRec.Batching;

namespace OptRec.Machines.Proofs;

/// <summary>A set of jobs on a machine, with its load in the best order. Bit b is the shop's job number b.</summary>
internal readonly record struct LineSet(ulong Jobs, long Load);

/// <summary>
/// Lists every set of jobs that a machine could have in a schedule within some makespan. An order is extended only while it fits, and
/// while its reduced costs stay within the slack that the Lagrangian bound leaves.
/// </summary>
internal sealed class FittingLines(PlantModel model, LoadBound relaxation, long makespan, Budget budget)
{
    public const int MaxJobs = 64;

    // For one machine. They take about 300 MB.
    private const int MostLabels = 4_000_000, LabelsBetweenClocks = 4096;

    private readonly Shop shop = model.Shop;
    private readonly double slack = relaxation.Slack(makespan);
    private readonly List<Label> labels = [];
    private readonly Dictionary<(ulong Jobs, int Last), int> layer = [];

    /// <summary>Null if there are too many, or the time is up.</summary>
    public List<LineSet>? On(int machine)
    {
        if (!Enumerate(machine, within: ulong.MaxValue)) return null;
        var (price, lastPrices) = (relaxation.Prices.OfMachines[machine], relaxation.Prices.OfSuccessors[machine]);
        var least = new Dictionary<ulong, long>();

        // Time that a machine leaves unused comes out of the slack too.
        foreach (var label in labels.Where(label => label.Reduced + lastPrices[label.Last] + (price * (makespan - label.Load)) <= slack))
            least[label.Jobs] = Math.Min(label.Load, least.GetValueOrDefault(label.Jobs, long.MaxValue));
        return [.. least.Select(entry => new LineSet(entry.Key, entry.Value))];
    }

    /// <summary>A listed set in its best order, from the machine's state to the end.</summary>
    public List<int> LineOf(int machine, LineSet set)
    {
        Enumerate(machine, set.Jobs);
        List<int> backwards = [shop.End];
        for (var at = labels.FindIndex(label => (label.Jobs, label.Load) == (set.Jobs, set.Load)); at >= 0; at = labels[at].Origin)
            backwards.Add(labels[at].Last);
        backwards.Reverse();
        return backwards;
    }

    private bool Enumerate(int machine, ulong within)
    {
        var successors = Enumerable.Range(0, shop.Machines + shop.Jobs.Length).Select(from => Successors(machine, from, within)).ToArray();
        labels.Clear();
        labels.Add(new(0, 0, 0, machine, -1));
        for (var at = 0; at < labels.Count; at++)
        {
            if (within == ulong.MaxValue && at % LabelsBetweenClocks == 0 && (labels.Count > MostLabels || budget.Expired)) return false;
            var label = labels[at];
            if (at == 0 || BitOperations.PopCount(label.Jobs) > BitOperations.PopCount(labels[at - 1].Jobs)) layer.Clear();
            foreach (var (job, bit, duration, reduced) in successors[label.Last])
            {
                if (label.Reduced + reduced > slack) break;
                if ((label.Jobs & bit) == 0 && label.Load + duration <= makespan)
                    Add(new(label.Jobs | bit, label.Load + duration, label.Reduced + reduced, job, at));
            }
        }

        return true;
    }

    private (int Job, ulong Bit, long Duration, double Reduced)[] Successors(int machine, int last, ulong within) =>
    [
        .. from next in shop.Jobs.Index()
           where ((within >> next.Index) & 1) == 1 && next.Item != last && model.Allows(machine, last, next.Item)
           let duration = shop.Setup(machine, last, next.Item) + shop.Times[machine][next.Item]
           let reduced = relaxation.ReducedCost(machine, last, next.Item)
           where duration <= makespan
           orderby reduced
           select (next.Item, 1UL << next.Index, duration, reduced),
    ];

    private void Add(Label label)
    {
        ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(layer, (label.Jobs, label.Last), out var isKnown);
        if (!isKnown)
        {
            place = labels.Count;
            labels.Add(label);
        }
        else if (label.Load < labels[place].Load)
        {
            labels[place] = label;
        }
    }

    private readonly record struct Label(ulong Jobs, long Load, double Reduced, int Last, int Origin);
}
