using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Plants;

/// <summary>A machine as the files describe it.</summary>
internal sealed record ListedMachine(string Name, SetupTable Table, MachineTerms Terms)
{
    /// <summary>When it is ready, in working time.</summary>
    public decimal Ready { get; init; }

    /// <summary>The same on the clock, as seconds from the start.</summary>
    public decimal? ReadySeconds { get; init; }
}

/// <summary>Works out where each job may run, and makes the instance for several machines.</summary>
internal sealed class PlantBuilder
{
    private readonly List<ListedMachine> machines;
    private readonly ReadOptions options;
    private readonly Dictionary<SetupTable, Predicate<string>> knows = new(ReferenceEqualityComparer.Instance);
    private readonly List<List<decimal?>> times;
    private readonly int? running;

    /// <param name="machines">The machines.</param>
    /// <param name="jobs">The jobs.</param>
    /// <param name="list">The file of the jobs, for messages.</param>
    /// <param name="running">The job that is running on its machine.</param>
    /// <param name="options">The options.</param>
    public PlantBuilder(List<ListedMachine> machines, List<ListedJob> jobs, string list, int? running, ReadOptions options)
    {
        this.machines = machines;
        this.running = running;
        this.options = options;
        foreach (var machine in machines.Where(machine => !knows.ContainsKey(machine.Table)))
            knows[machine.Table] = MachineSetups.Knows(machine.Table);
        machines.ForEach(RequireKnownState);
        times = [.. machines.Select((_, machine) => TimesOn(machine, jobs))];
        Jobs = [.. jobs.Select((job, at) => WithTimes(job, times.ConvertAll(each => each[at])))];
        RequireRunnable(list);
        var idle = machines.Where((machine, at) => machine.Terms.Makes is not { Count: 0 } && times[at].TrueForAll(time => time is null));
        if (idle.Select(machine => machine.Name).ToList() is [_, ..] names)
            options.Warn?.Invoke($"No job may run on {Labels.List(names)}. Check that the list and the rates spell the machines alike.");
    }

    /// <summary>With their times on the machines that can run them. A job's own time is its shortest.</summary>
    public List<ListedJob> Jobs { get; }

    /// <summary>The instance, and each machine's setups.</summary>
    public (Instance Instance, List<MachineSetups> Setups) Build(List<decimal> ready)
    {
        var products = new NameIndex(Jobs.Select(job => job.Product).Concat(States(machines)));
        if (Plant.SizeProblem(Jobs.Count, machines.Count, products.Count, knows.Count) is { } problem) throw new InputException(problem);
        var productOf = Jobs.ConvertAll(job => products.Find(job.Product)!.Value);
        var first = running is { } job ? new RunningJob(job, OnlyMachineOf(Jobs[job]), productOf[job], products.Count) : null;
        if (first is not null) productOf[first.Job] = first.OwnProduct;

        var tables = knows.Keys.ToList();
        var setups = tables.ConvertAll(table => SetupsOf(table, products.Names));
        var between = setups.ConvertAll(table => first?.Extend(table.Between) ?? table.Between);
        int TableOf(ListedMachine machine) => tables.FindIndex(table => ReferenceEquals(table, machine.Table));
        PlantMachine Make(ListedMachine machine, int at) => new(machine.Name, times[at], between[TableOf(machine)])
        {
            State = at == first?.Machine ? first.OwnState : products.Find(machine.Terms.State ?? ""),
            Ready = ready[at],
        };
        var plant = new Plant([.. machines.Select(Make)], productOf, products.Count + (first is null ? 0 : RunningJob.AddedProducts));
        var instance = new Instance(ListedJob.ToSet(Jobs, hasProducts: options.JobsFile is not null), plant);
        return (instance.Under(options.Objective!.Value), machines.ConvertAll(machine => setups[TableOf(machine)]));
    }

    private static IEnumerable<string> States(IEnumerable<ListedMachine> machines) =>
        machines.Select(machine => machine.Terms.State ?? "").Where(state => state.Length > 0);

    private static ListedJob WithTimes(ListedJob job, List<decimal?> times) =>
        job with { TimeOn = times, Time = job.Time is null ? null : times.Min() };

    private static int OnlyMachineOf(ListedJob job) => job.TimeOn!.Index().Where(on => on.Item is not null).ToList() is [var only]
        ? only.Index
        : throw new InputException(
            $"--first: the job {InputException.Quote(job.Label)} may run on several machines. "
            + "Name its own in the list's column 'machine'.");

    private MachineSetups SetupsOf(SetupTable table, List<string> products)
    {
        var users = Enumerable.Range(0, machines.Count).Where(machine => ReferenceEquals(machines[machine].Table, table)).ToList();
        var made = Jobs.Where((_, job) => users.Exists(machine => times[machine][job] is not null)).Select(job => job.Product);
        return new(table, products, [.. made], [.. States(users.Select(machine => machines[machine]))], options);
    }

    /// <summary>A product that a machine's table lacks cannot be made there. That is a fault if the list or the rates say it can.</summary>
    private List<decimal?> TimesOn(int machine, List<ListedJob> jobs)
    {
        var (name, table, terms) = machines[machine];
        var own = jobs.ConvertAll(job => terms.Makes?.Contains(job.Product) == false ? null : job.TimeOn is { } each ? each[machine] : 0);
        var allowed = jobs.Where((_, job) => own[job] is not null).ToList();
        var lacking = allowed.Select(job => job.Product).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(product => !knows[table](product)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (lacking.Count == 0) return own;
        if (allowed.Find(job => job.NamesMachines && lacking.Contains(job.Product)) is { } placed)
        {
            throw new InputException(
                $"{table.Name}: the job {InputException.Quote(placed.Label)} may run on {InputException.Quote(name)}, which has no "
                + $"changeovers for {InputException.Quote(placed.Product)}. Add them, or do not let it run there.");
        }

        options.Warn?.Invoke(
            $"{table.Name}: {InputException.Quote(name)} has no changeovers for {Labels.List(lacking)}, so it makes none.");
        return [.. own.Select((time, job) => lacking.Contains(jobs[job].Product) ? null : time)];
    }

    private void RequireRunnable(string list)
    {
        var stranded = Jobs.FindAll(job => job.TimeOn!.All(time => time is null));
        if (stranded.Count == 0) return;
        throw new InputException(
            $"{list}: none of the machines {Labels.List(machines.Select(machine => machine.Name))} can run "
            + $"{Labels.Few(stranded.ConvertAll(job => $"{InputException.Quote(job.Label)} ({InputException.Quote(job.Product)})"))}. "
            + "Give each such job a machine with a time or a rate, and changeovers, for its product.");
    }

    private void RequireKnownState(ListedMachine machine)
    {
        if (machine.Terms.State is not { Length: > 0 } state || knows[machine.Table](state)) return;
        throw new InputException(
            $"{machine.Table.Name}: the machine {InputException.Quote(machine.Name)} is set up for {InputException.Quote(state)}, which "
            + $"its changeovers lack.{Spelling.Hint(state, machine.Table.Matrix.Labels.Except([state]))} Correct the name, or add them.");
    }
}
