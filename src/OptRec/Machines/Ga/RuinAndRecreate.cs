using System.Runtime.InteropServices;
using OptRec.Batching;

namespace OptRec.Machines.Ga;

/// <summary>
/// Removes a few strings of jobs from related machines, and puts each job back where it costs least, as in the slack induction by
/// string removals of Christiaens and Vanden Berghe (2020). A string may be a whole batch of one product.
/// </summary>
internal sealed class RuinAndRecreate : LoadCooler
{
    private const int MostStrings = 4, MostStringJobs = 3;

    // With batches, this share of the mean setup stands for a typical load.
    private const double SetupHeat = 0.5;

    private readonly MachinePreferences preferences;
    private readonly List<int>[] lines, kept;
    private readonly long[] keptLoads, longestSetups;
    private readonly int[] machineOf;
    private readonly bool[] isChanged;
    private readonly bool hasTwins;
    private readonly List<int> removed = [], changed = [];

    public RuinAndRecreate(PlantModel model, MachinePreferences preferences, RandomSource random, Budget budget)
        : base(model, new(LoadShare: 0.15, Hottest: 3, Coldest: 0.5, StepsPerEffort: 50), random, budget)
    {
        (this.preferences, machineOf, isChanged) = (preferences, new int[Shop.End], new bool[Shop.Machines]);
        (lines, kept) = ([.. Shop.Starts.Select(_ => new List<int>())], [.. Shop.Starts.Select(_ => new List<int>())]);
        (keptLoads, longestSetups, hasTwins) = (new long[Shop.Machines], new long[Shop.Machines], model.HasTwins);
    }

    protected override void Load(List<int>[] schedule)
    {
        foreach (var machine in Shop.Starts)
        {
            Overwrite(lines[machine], schedule[machine]);
            Keep(machine);
        }
    }

    protected override void Store(List<int>[] schedule)
    {
        foreach (var machine in Shop.Starts) Overwrite(schedule[machine], lines[machine]);
    }

    protected override bool Step(double tolerance)
    {
        Ruin();
        foreach (var job in removed) Reinsert(job);
        double change = 0;
        foreach (var machine in changed) change += Energy.Of(Loads[machine]) - Energy.Of(keptLoads[machine]);
        foreach (var machine in changed)
        {
            if (change <= tolerance) Keep(machine);
            else Restore(machine);
            isChanged[machine] = false;
        }

        changed.Clear();
        return change <= tolerance;
    }

    // Where jobs come in batches, it is the setups that the search can change, and these are few.
    protected override double TypicalLoad()
    {
        if (!hasTwins) return base.TypicalLoad();
        var (sum, switches) = (0.0, 0);
        foreach (var (machine, line) in lines.Index())
        {
            for (var at = 1; at < line.Count - 1; at++)
            {
                var setup = Shop.Setup(machine, line[at - 1], line[at]);
                if (setup > 0 && setup <= Shop.Horizon) (sum, switches) = (sum + setup, switches + 1);
            }
        }

        return switches == 0 ? base.TypicalLoad() : SetupHeat * sum / switches;
    }

    private static void Overwrite(List<int> target, List<int> source)
    {
        target.Clear();
        target.AddRange(source);
    }

    private void Keep(int machine)
    {
        Overwrite(kept[machine], lines[machine]);
        Measure(machine);
        keptLoads[machine] = Loads[machine];
        foreach (var job in CollectionsMarshal.AsSpan(lines[machine])[1..^1]) machineOf[job] = machine;
    }

    private void Restore(int machine)
    {
        Overwrite(lines[machine], kept[machine]);
        Measure(machine);
    }

    private void Measure(int machine)
    {
        var line = CollectionsMarshal.AsSpan(lines[machine]);
        long load = 0, longest = 0;
        for (var at = 1; at < line.Length; at++)
        {
            var setup = Shop.Setup(machine, line[at - 1], line[at]);
            (load, longest) = (load + setup + Shop.Times[machine][line[at]], Math.Max(longest, setup));
        }

        (Loads[machine], longestSetups[machine]) = (load, longest);
    }

    private void NoteChanged(int machine)
    {
        if (!isChanged[machine]) changed.Add(machine);
        isChanged[machine] = true;
    }

    // Each further string comes from a machine on which a removed job would be quick.
    private void Ruin()
    {
        removed.Clear();
        var machine = machineOf[Shop.Jobs[Random.Next(Shop.Jobs.Length)]];
        for (var tries = Random.Next(2) * Shop.Machines; tries > 0 && !Energy.IsOver(Loads[machine]); tries--)
            machine = Random.Next(Shop.Machines);
        for (var strings = 1 + Random.Next(MostStrings); strings > 0; strings--)
        {
            RemoveString(machine);
            machine =
                removed.Count == 0 ? Random.Next(Shop.Machines) : preferences.Draw(removed[Random.Next(removed.Count)], machine, Random);
        }

        Random.Shuffle(CollectionsMarshal.AsSpan(removed));
    }

    private void RemoveString(int machine)
    {
        const int MostBatch = 200;
        var line = lines[machine];
        var length = Math.Min(line.Count - 2, 1 + Random.Next(MostStringJobs));
        if (length == 0) return;
        var first = 1 + Random.Next(line.Count - 1 - length);
        var end = first + length;
        if (Random.Next(4) == 0)
        {
            while (end - first < MostBatch && Shop.GroupOf[line[first - 1]] == Shop.GroupOf[line[first]]) first--;
            while (end - first < MostBatch && Shop.GroupOf[line[end]] == Shop.GroupOf[line[end - 1]]) end++;
        }

        removed.AddRange(CollectionsMarshal.AsSpan(line)[first..end]);
        line.RemoveRange(first, end - first);
        NoteChanged(machine);
        Measure(machine);
    }

    private void Reinsert(int job)
    {
        var (best, least) = ((Machine: 0, Place: 0, Added: 0L), double.MaxValue);
        foreach (var machine in preferences.Of(job))
        {
            // No place saves more than the machine's longest setup.
            var (load, before) = (Loads[machine] + Shop.Times[machine][job], Energy.Of(Loads[machine]));
            if (Energy.Of(load - longestSetups[machine]) - before >= least) continue;
            var (place, setup) = CheapestPlace(machine, job);
            var change = Energy.Of(load + setup) - before;
            if (change < least || (change == least && Random.Next(2) == 0))
                (best, least) = ((machine, place, load + setup - Loads[machine]), change);
        }

        var line = lines[best.Machine];
        line.Insert(best.Place, job);
        Loads[best.Machine] += best.Added;
        var longer = Math.Max(Shop.Setup(best.Machine, line[best.Place - 1], job), Shop.Setup(best.Machine, job, line[best.Place + 1]));
        longestSetups[best.Machine] = Math.Max(longestSetups[best.Machine], longer);
        NoteChanged(best.Machine);
    }

    // Now and then one place is overlooked, so that the same ruin can end another way.
    private (int Place, long AddedSetup) CheapestPlace(int machine, int job)
    {
        const int BlinkOneIn = 16;
        var line = CollectionsMarshal.AsSpan(lines[machine]);
        var (setups, groupOf, stride) = (Shop.Setups[machine], Shop.GroupOf, Shop.Groups);
        var (group, overlooked) = (groupOf[job], line.Length > 2 ? Random.Next(BlinkOneIn + line.Length) : 0);
        var (place, least, from) = (0, long.MaxValue, groupOf[line[0]]);
        for (var at = 1; at < line.Length; at++)
        {
            var to = groupOf[line[at]];
            var added = setups[(from * stride) + group] + setups[(group * stride) + to] - setups[(from * stride) + to];
            if (added < least && at != overlooked) (place, least) = (at, added);
            from = to;
        }

        return (place, least);
    }
}
