using OptRec.Batching;
using OptRec.Tardiness;

namespace OptRec.Machines.Proofs;

/// <summary>
/// The bound on several machines that needs no search. Every job takes its shortest time, and every product is set up once.
/// </summary>
internal static class QuickPlantBound
{
    public static long Of(PlantModel model)
    {
        var shop = model.Shop;
        IEnumerable<int> MachinesOf(int job) => shop.Starts.Where(machine => shop.Times[machine][job] != Shop.NotAllowed);
        var firsts = shop.Jobs.DistinctBy(job => shop.GroupOf[job]).ToDictionary(job => shop.GroupOf[job]);
        var tables = shop.Setups.Distinct().ToList();
        long CheapestInto(int group) => firsts.Keys.Where(from => from != group)
            .SelectMany(_ => tables, (from, table) => table[(from * shop.Groups) + group]).Where(setup => setup <= shop.Horizon)
            .DefaultIfEmpty().Min();
        DueWork WorkOf(int job) =>
            new(shop.Release[job], MachinesOf(job).Min(machine => shop.Times[machine][job]), shop.Due[job], shop.Weight[job]);
        var jobs = CapacityBound.ChargeSetups(shop.Jobs.Select(job => (WorkOf(job), shop.GroupOf[job])), CheapestInto);

        // A machine's first product may need no setup.
        var spared = jobs.Select(job => job.Setup).OrderDescending().Take(shop.Machines).Sum();
        if (model.Objective == Objective.Tardiness) return CapacityBound.Of(jobs, shop.Machines, model.Ready.Min(), spared);
        var total = jobs.Sum(job => job.Time + job.Setup) - spared;
        if (model.Objective == Objective.Setup) return total;

        var longest = shop.Jobs.Max(job =>
            MachinesOf(job).Min(machine => Math.Max(model.Ready[machine], shop.Release[job]) + shop.Times[machine][job]));
        var (latest, work) = (model.Ready.Min() + CeilingOf(total, shop.Machines), 0L);
        foreach (var job in jobs.OrderByDescending(job => job.Release))
            latest = Math.Max(latest, job.Release + CeilingOf(work += job.Time, shop.Machines));
        return Math.Max(longest, latest);
    }

    private static long CeilingOf(long work, int machines) => (work + machines - 1) / machines;
}
