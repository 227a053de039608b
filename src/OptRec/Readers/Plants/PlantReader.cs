using OptRec.Formats;
using OptRec.Readers.Jobs;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Plants;

/// <summary>Puts a planner's files together into an instance for several machines.</summary>
internal sealed class PlantReader
{
    public const string Listed = "listed";

    private readonly MachineList machines;
    private readonly List<MachineTable> tables;
    private readonly ReadOptions options;
    private readonly PlanClock clock;
    private readonly List<string?> states;
    private readonly JobList? list;
    private readonly List<ListedJob> jobs;

    private PlantReader(MachineList machines, MachineTables source, ReadOptions given)
    {
        InputException.Require(
            given is { Last: null, Closed: false }, "--last and --closed are for one machine. Drop them, or drop --machines.");
        states = machines.States.ConvertAll(state => state ?? (given.First is { } first ? Labels.Clean(first) : null));
        options = given with
        {
            Objective = given.Objective ?? (machines.Names.Count > 1 ? Objective.Makespan : Objective.Setup),
            MachineStates = [.. states.OfType<string>()],
        };
        (this.machines, tables) = (machines, source.For(machines.Names, options));
        InputException.Require(
            Tables.Select(table => table.Reading.Unit).Distinct().Count() == 1,
            "The machines' changeovers do not name the same unit. Name it in each, or pass --unit.");
        clock = Workload.ClockOf(Tables[0], options);
        list = options.JobsFile is { } path ? JobList.Read(path, Tables, clock, options, machines.Names) : null;
        Workload.RequireStart(clock);
        jobs = list?.Jobs ?? [.. Tables.SelectMany(table => table.Products).Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(label => new ListedJob(label, label))];
    }

    private List<SetupTable> Tables => [.. tables.Distinct().Select(table => table.Table)];

    /// <summary>Whether the options ask for more than the one machine that there is without them.</summary>
    public static bool IsAskedFor(ReadOptions options) => options.Machines?.Trim() is not (null or "1");

    /// <param name="file">The changeover table's file; null for a matrix in another format.</param>
    /// <param name="read">Reads the table that some options choose.</param>
    /// <param name="options">The options.</param>
    public static ReadInstance Read(InputFile? file, Func<ReadOptions, SetupTable> read, ReadOptions options)
    {
        var (tables, text) = (new MachineTables(file, read, options), options.Machines!.Trim());
        if (Numbers.TryParse(text, out long count)) return new PlantReader(MachineList.Identical(count), tables, options).Build();
        if (!Labels.Same(text, Listed)) return new PlantReader(MachineList.Read(text, options), tables, options).Build();

        var names = ListedNames(tables, options with { Warn = null, Objective = Objective.Setup });
        InputException.Require(
            names.Count > 0,
            "--machines listed: no table, list or rates have a column of machines. Give their number, or a file of their names.");
        return names.Count == 1
            ? Workload.Apply(read(options), options with { Machines = null })
            : new PlantReader(MachineList.Named(names), tables, options).Build();
    }

    private static List<string> ListedNames(MachineTables source, ReadOptions options)
    {
        var tables = source.For(source.Names is [] ? [""] : source.Names, options).Distinct().Select(table => table.Table).ToList();
        var others = options.JobsFile is { } path ? JobList.MachinesIn(path, tables, Workload.ClockOf(tables[0], options), options) : [];
        return [.. source.Names.Concat(others).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private ReadInstance Build()
    {
        var times = machines.Names.Select((_, machine) => TimesOn(machine)).ToList();
        RequireRunnable(times);
        if (machines.Names.Where((_, machine) => times[machine].TrueForAll(time => time is null)).ToList() is [_, ..] idle)
            options.Warn?.Invoke($"No job may run on {Labels.List(idle)}. Check that the list and the rates spell the machines alike.");

        var index = new ProductIndex(Tables);
        var spelt = states.Select((state, machine) => state is null ? null : StateOf(machine, index.Spelling(state) ?? state)).ToList();
        var products = jobs.Select(job => job.Product).Concat(spelt.OfType<string>()).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        if (Plant.SizeProblem(jobs.Count, times.Count, products.Count, Tables.Count) is { } problem) throw new InputException(problem);

        var setups = tables.Distinct().ToDictionary(table => table, table => SetupsOf(table, products, times, spelt));
        var between = setups.ToDictionary(entry => entry.Key, entry => (Func<int, int, decimal?>)entry.Value.Between);
        var numberOf = products.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.OrdinalIgnoreCase);
        var shortest = jobs.Select((job, at) => job with { Time = job.Time is null ? null : times.Min(each => each[at]) }).ToList();
        var ready = machines.ReadyTimes(clock, shortest.Sum(job => job.Time ?? 0) / times.Count, options);
        var plant = new Plant(
            [
                .. machines.Names.Select((name, machine) => new PlantMachine(name, times[machine], between[tables[machine]])
                {
                    State = spelt[machine] is { } state ? numberOf[state] : null,
                    Ready = ready[machine],
                }),
            ],
            jobs.ConvertAll(job => numberOf[job.Product]), products.Count);

        var instance = new Instance(ListedJob.ToSet(shortest, hasProducts: list is not null), plant).Under(options.Objective!.Value);
        return new(instance, Describe(setups.Values.Any(table => table.UsesDiagonal)));
    }

    private MachineSetups SetupsOf(MachineTable table, List<string> products, List<List<decimal?>> times, List<string?> spelt)
    {
        var users = Enumerable.Range(0, tables.Count).Where(machine => tables[machine] == table).ToList();
        var made = jobs.Where((_, job) => users.Exists(machine => times[machine][job] is not null)).Select(job => job.Product);
        return new(table, products, [.. made], [.. users.Select(machine => spelt[machine]).OfType<string>()], options);
    }

    /// <summary>A product that a machine's table lacks cannot be made there. That is a fault if the list or the rates say it can.</summary>
    private List<decimal?> TimesOn(int machine)
    {
        var (name, table) = (machines.Names[machine], tables[machine]);
        var times = jobs.ConvertAll(job => job.TimeOn is { } each ? each[machine] : 0);
        var lacking = jobs.Where((_, job) => times[job] is not null).Select(job => job.Product).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(product => !MachineSetups.Knows(table, product)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (lacking.Count == 0) return times;
        if (jobs.Where((job, at) => times[at] is not null && job.NamesMachines && lacking.Contains(job.Product))
            .FirstOrDefault() is { } placed)
        {
            throw new InputException(
                $"{table.Table.Name}: the job {InputException.Quote(placed.Label)} may run on {InputException.Quote(name)}, which has no "
                + $"changeovers for {InputException.Quote(placed.Product)}. Add them, or do not let it run there.");
        }

        options.Warn?.Invoke(
            $"{table.Table.Name}: {InputException.Quote(name)} has no changeovers for {Labels.List(lacking)}, so it makes none.");
        return [.. times.Select((time, job) => lacking.Contains(jobs[job].Product) ? null : time)];
    }

    private void RequireRunnable(List<List<decimal?>> times)
    {
        var stranded = jobs.Where((_, job) => times.TrueForAll(each => each[job] is null)).ToList();
        if (stranded.Count == 0) return;
        throw new InputException(
            $"{list?.Name ?? Tables[0].Name}: none of the machines {Labels.List(machines.Names)} can run "
            + $"{Labels.Few(stranded.ConvertAll(job => $"{InputException.Quote(job.Label)} ({InputException.Quote(job.Product)})"))}. "
            + "Give each such job a machine with a time or a rate, and changeovers, for its product.");
    }

    private string StateOf(int machine, string product) =>
        MachineSetups.Knows(tables[machine], product) ? product : throw new InputException(
        $"{tables[machine].Table.Name}: the machine {InputException.Quote(machines.Names[machine])} is set up for "
        + $"{InputException.Quote(product)}, which its changeovers lack. Correct the name, or add them.");

    private Reading Describe(bool usesDiagonal)
    {
        var first = Tables[0];
        var ownFilters =
            first.Reading.Source.Where.Where(filter => options.Where?.Keys.Contains(filter.Key, StringComparer.OrdinalIgnoreCase) == true);
        var source = Tables.Count == 1 ? first.Reading.Source : first.Reading.Source with { Sheet = null, Where = [.. ownFilters] };
        var table = first with
        {
            Reading = first.Reading with { Source = source, Tables = Tables.Count, Size = Tables.Max(each => each.Reading.Size) },
            Warnings = [.. Tables.SelectMany(each => each.Warnings).Distinct()],
        };
        Workload.RequireFiltersUsed(table, list, options);
        return Workload.Describe(table, list, clock, options, switches: jobs.Count) with { UsesDiagonal = usesDiagonal };
    }
}
