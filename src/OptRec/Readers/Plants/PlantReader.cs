using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Plants;

/// <summary>Reads a planner's files for several machines: the machines, then their tables, then the list with its rates.</summary>
internal static class PlantReader
{
    public const string Listed = "listed";

    /// <summary>Whether the options ask for more than the one machine that there is without them.</summary>
    public static bool IsAskedFor(ReadOptions options) => options.Machines?.Trim() is not (null or "1");

    public static ReadInstance Read(IMachineTables tables, ReadOptions options)
    {
        var text = options.Machines!.Trim();
        if (Numbers.TryParse(text, out long count)) return Read(MachineList.Identical(count), tables, options);
        if (!Labels.Same(text, Listed)) return Read(MachineList.Read(text, options), tables, options);

        var names = ListedNames(tables, options);
        InputException.Require(
            names.Count > 0,
            "--machines listed: no table, list or rates have a column of machines. Give their number, or a file of their names.");
        return names.Count == 1
            ? Workload.Apply(tables.For(names, options)[0], options with { Machines = null })
            : Read(new MachineList(names), tables, options);
    }

    private static NameIndex ListedNames(IMachineTables source, ReadOptions options)
    {
        var own = source.Named.Select(machine => machine.Name).ToList();
        var tables = source.For(own.Count == 0 ? new([""]) : NameIndex.FromCells(own), options);
        var products = new ProductIndex(SetupTable.Different(tables));
        var quiet = options with { Warn = null, Objective = Objective.Setup };
        var others = options.JobsFile is { } path ? JobList.MachinesIn(path, products, quiet) : [];
        return NameIndex.FromCells(own.Concat(others));
    }

    private static ReadInstance Read(MachineList listed, IMachineTables source, ReadOptions given)
    {
        InputException.Require(
            given is { Last: null, Closed: false }, "--last and --closed are for one machine. Drop them, or drop --machines.");
        var first = given.First is null ? null : Labels.Clean(given.First);
        var options = given with
        {
            Objective = given.Objective ?? (listed.Index.Count > 1 ? Objective.Makespan : Objective.Setup),
            MachineStates = [.. listed.PossibleStates.Append(first).OfType<string>()],
        };
        var tableOf = source.For(listed.Index, options);
        var tables = SetupTable.Different(tableOf);
        InputException.Require(
            tables.Select(table => table.Reading.Unit).Distinct().Count() == 1,
            "The machines' changeovers do not name the same unit. Name it in each, or pass --unit.");

        var products = new ProductIndex(tables);
        var clock = Workload.ClockOf(tables[0], options);
        var (terms, account) = listed.Bind(products, options);
        var list = options.JobsFile is { } path ? JobList.Read(path, products, clock, options, listed.Index) : null;
        Workload.RequireStart(clock);
        FileAccount?[] accounts = [.. AccountsOf(tables, source, listed.Index), .. list?.Accounts ?? [], account, clock.Holidays?.Account];
        Audit.Check([.. accounts.OfType<FileAccount>()], listed.Index, clock.Unit, options);

        var jobs = list?.Jobs ?? products.Labels.ConvertAll(label => new ListedJob(label, label));
        var (state, running) = Meaning(first, products, jobs);
        ListedMachine Machine(MachineTerms own, int at) =>
            new(listed.Index.Names[at], tableOf[at], own with { State = own.State ?? state });
        var machines = terms.Select(Machine).ToList();

        var builder = new PlantBuilder(machines, jobs, list?.Name ?? tables[0].Name, running, options);
        var readyAt = listed.ReadyMoments(clock, builder.Jobs.Sum(each => each.Time ?? 0) / terms.Count, options);
        var ready = readyAt.ConvertAll(seconds => seconds is { } known ? Math.Max(0, clock.WorkUntil(known)) : 0);
        var (instance, setups) = builder.Build(ready);
        var reading = Workload.Describe(AsOne(tables, options), list, clock, options, switches: jobs.Count) with
        {
            UsesDiagonal = setups.Exists(table => table.UsesDiagonal),
            Machines = account?.Reading,
        };
        options.Understood?.Invoke(new(builder.Jobs, setups.ConvertAll(table => table.Table), reading, options)
        {
            Objective = instance.Objective,
            Machines = [.. machines.Select((machine, at) => machine with { Ready = ready[at], ReadySeconds = readyAt[at] })],
            First = running is null ? null : first,
        });
        return new(instance, reading);
    }

    /// <summary><c>--first</c> names the product of every machine that has none or, failing that, a job that is running.</summary>
    private static (string? State, int? Running) Meaning(string? first, ProductIndex products, List<ListedJob> jobs)
    {
        if (first is null) return (null, null);
        if (products.Spelling(first) is { } product) return (product, null);
        var running = jobs.FindIndex(job => Labels.Same(job.Label, first));
        return running >= 0 ? (null, running) : (first, null);
    }

    private static List<FileAccount> AccountsOf(List<SetupTable> tables, IMachineTables source, NameIndex machines)
    {
        var named = source.Named
            .SelectMany(cell => MachineTables.MachinesOf(cell.Name, machines), (cell, name) => cell with { Name = name })
            .ToList();

        // One sheet or one area's name may stand over a table for all machines.
        var isLabelOfAll = named is [var only] && machines.Find(only.Name) is null && tables[0].Reading.Source.Where.Count > 0;
        var accounts = tables.ConvertAll(table => table.Account());
        if (!isLabelOfAll) accounts[0] = accounts[0] with { Machines = named };
        return accounts;
    }

    /// <summary>The machines' tables as the reading shows them.</summary>
    private static SetupTable AsOne(List<SetupTable> tables, ReadOptions options)
    {
        var first = tables[0];
        var source = first.Reading.Source;
        var ownFilters = source.Where.Where(filter => options.Where?.Keys.Contains(filter.Key, StringComparer.OrdinalIgnoreCase) == true);
        return first with
        {
            Reading = first.Reading with
            {
                Source = tables.Count == 1 ? source : source with { Sheet = null, Where = [.. ownFilters] },
                Tables = tables.Count,
                Size = tables.Max(each => each.Reading.Size),
            },
            Warnings = [.. tables.SelectMany(each => each.Warnings).Distinct()],
        };
    }
}
