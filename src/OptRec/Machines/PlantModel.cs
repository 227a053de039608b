using OptRec.Batching;
using OptRec.Tardiness;

namespace OptRec.Machines;

/// <summary>
/// An objective on several machines, in whole units. The wait until a machine is ready counts as part of its first setup, so a machine
/// without a job ends at 0. Under the total setup, jobs take no time and nothing waits, so a machine ends at the sum of its setups.
/// </summary>
internal sealed class PlantModel : CostFunction
{
    private readonly Instance instance;
    private readonly Plant plant;

    public PlantModel(Instance instance, Objective objective)
    {
        (this.instance, plant, Objective) = (instance, instance.Plant!, objective);
        var terms = objective == Objective.Setup ? null : TermsOf(instance, objective);
        var horizon = terms?.Horizon ?? instance.Jobs * instance.Setups.LargestUnits;
        (Scale, ForbiddenCost) =
            (terms?.Scale ?? instance.Setups.Scale, terms is null ? instance.Setups.ForbiddenUnits : terms.ForbiddenCost);
        TimeScale = terms?.TimeScale ?? Scale;
        Ready = [.. plant.Machines.Select(machine => terms?.Units(machine.Ready) ?? 0)];

        var (nodes, groups) = (instance.Jobs + 2, instance.Twins!.Groups + 1);
        var factor = terms is null ? 1 : terms.TimeScale / instance.Setups.Scale;
        var tables = plant.Setups.Distinct().ToDictionary(table => table, table => Copy(table, factor, (2 * horizon) + 1));
        long Time(int machine, int node) => node < plant.Count || node >= instance.Jobs ? 0
            : plant.Time(machine, node) is { } time ? terms?.Units(time) ?? 0
            : Shop.NotAllowed;
        Shop = new()
        {
            Starts = Sequences.Identity(plant.Count),
            Jobs = [.. Enumerable.Range(plant.Count, instance.RealJobs)],
            End = nodes - 1,
            GroupOf = [.. instance.Twins.GroupOfJob, groups - 1, groups - 1],
            Groups = groups,
            Setups = [.. plant.Setups.Select(table => tables[table])],
            Times = [.. plant.Machines.Select((_, machine) => Enumerable.Range(0, nodes).Select(node => Time(machine, node)).ToArray())],
            Release = terms?.Release ?? new long[nodes],
            Due = terms?.Due ?? new long[nodes],
            Weight = terms?.Weight ?? new long[nodes],
            Horizon = horizon,
        };
        HasTwins = Shop.Jobs.DistinctBy(job => Shop.GroupOf[job]).Count() < Shop.Jobs.Length;
    }

    public Shop Shop { get; }

    public long[] Ready { get; }

    public bool HasTwins { get; }

    /// <summary>Whether only each machine's sum of times counts, and not when a job runs.</summary>
    public bool IsAboutLoads => Objective != Objective.Tardiness && !Shop.HasReleases;

    public override Objective Objective { get; }

    public override long Scale { get; }

    public override long TimeScale { get; }

    public override long? ForbiddenCost { get; }

    public override int FirstFree => 1;

    public override string ExactSolver => "auto";

    public override string OtherSolvers => "Use auto, ga, dp or cpsat";

    public override long[] ChecksumTerms
    {
        get
        {
            var tables = Shop.Setups.Distinct().ToList();
            var layout = Shop.GroupOf.Concat(Shop.Setups.Select(table => tables.IndexOf(table))).Select(number => (long)number);
            return [(long)Objective, Scale, .. layout, .. tables.Concat(Shop.Times).SelectMany(row => row), .. Shop.Release, .. Shop.Due,
                .. Shop.Weight];
        }
    }

    public static PlantModel Of(Instance instance) => (PlantModel)instance.CostFunction;

    public override long Cost(ReadOnlySpan<int> sequence) => Evaluate(sequence).Cost;

    /// <summary>The sequence may be given in any rotation. Its clock is the sum of the machines' ends.</summary>
    public Merit Evaluate(ReadOnlySpan<int> sequence)
    {
        var first = Math.Max(0, sequence.IndexOfAnyInRange(0, plant.Count - 1));
        var progress = default(Progress);
        foreach (var node in sequence[first..]) progress = Append(progress, node);
        foreach (var node in sequence[..first]) progress = Append(progress, node);
        return MeritOf(progress);
    }

    /// <summary>A machine's state begins that machine's line. A job that is not allowed is counted, and otherwise left out.</summary>
    public Progress Append(Progress sofar, int node)
    {
        if (node < plant.Count) return sofar with { Machine = node, Last = node, Clock = 0 };
        if (!Allows(sofar.Machine, sofar.Last, node)) return sofar with { Last = node, Faults = sofar.Faults + 1 };
        var end = Shop.EndOf(sofar.Machine, sofar.Last, sofar.Clock, node);
        var ends = sofar.Ends + end - sofar.Clock;
        var cost = Objective switch
        {
            Objective.Makespan => Math.Max(sofar.Cost, end),
            Objective.Tardiness => sofar.Cost + Tardiness(node, end),
            _ => ends,
        };
        return new(sofar.Machine, node, end, cost, ends, sofar.Faults);
    }

    /// <summary>It never falls as a schedule grows, so it bounds all that begin so.</summary>
    public Merit MeritOf(Progress progress) =>
        new(progress.Faults == 0 ? progress.Cost : ForbiddenCost!.Value + progress.Faults - 1, progress.Ends);

    public bool Allows(int machine, int from, int job) =>
        Shop.Times[machine][job] != Shop.NotAllowed && Shop.Setup(machine, from, job) <= Shop.Horizon;

    public long Tardiness(int job, long end) => Shop.Weight[job] * Math.Max(0, end - Shop.Due[job]);

    /// <summary>Each machine's nodes, from its state to the end.</summary>
    public List<int>[] LinesOf(ReadOnlySpan<int> sequence) =>
        [.. plant.Split(sequence).Select((jobs, machine) => (List<int>)[machine, .. jobs, Shop.End])];

    public int[] SequenceOf(List<int>[] lines) => [.. lines.SelectMany(line => line).Where(node => node != Shop.End)];

    private static TimeTerms TermsOf(Instance instance, Objective objective)
    {
        if (objective == Objective.Tardiness) TimeTerms.DatesOf(instance);
        TimeTerms.TimesOf(instance, objective);
        var machines = instance.Plant!.Machines;
        decimal Longest(int node) => Enumerable.Range(0, machines.Length).Max(machine => instance.Plant.Time(machine, node))!.Value;
        List<decimal> longest = [.. Enumerable.Range(0, instance.Jobs).Select(Longest)];
        return new(instance, objective, longest, machines.SelectMany(machine => machine.Times).OfType<decimal>().Distinct());
    }

    // The last row and column are the end's, and are 0.
    private long[] Copy(Setups table, long factor, long forbiddenTime)
    {
        var (source, groups) = (table.Twins!.Table, table.Twins.Groups);
        var copy = new long[(groups + 1) * (groups + 1)];
        for (var from = 0; from < groups; from++)
        {
            var wait = from < plant.Count ? Ready[from] : 0;
            for (var to = plant.Count; to < groups; to++)
            {
                copy[(from * (groups + 1)) + to] = instance.UsesForbiddenSwitch(source[from, to])
                    ? forbiddenTime
                    : wait + (source[from, to] * factor);
            }
        }

        return copy;
    }

    /// <summary>A schedule so far: the machine in hand with its last node and clock, the cost, and the sum of the machines' ends.</summary>
    internal readonly record struct Progress(int Machine, int Last, long Clock, long Cost, long Ends, int Faults);
}
