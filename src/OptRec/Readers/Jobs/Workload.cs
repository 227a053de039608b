using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using OptRec.Readers.Plain;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>Turns a table of setups into the instance to solve: the jobs to run, its ends, and whether the tour closes.</summary>
internal static class Workload
{
    public static ReadInstance Apply(SetupTable table, ReadOptions options)
    {
        var closesOwnStart = options.Closed && table.Matrix.Machine.HasFixedStart;
        InputException.Require(
            !table.HasOwnJobs || (options is { JobsFile: null, First: null, Last: null } && !closesOwnStart),
            $"{table.Name}: this has its own jobs and its own start. Drop --jobs, --first, --last and --closed.");
        InputException.Require(
            !table.HasOwnJobs || options.Machines is null || options.Machines == Numbers.Format(table.Matrix.Machines),
            $"{table.Name}: this has its own jobs, for {Show.Count(table.Matrix.Machines, "machine")}. Drop --machines.");
        var clock = ClockOf(table, options);
        var list = options.JobsFile is { } path ? JobList.Read(path, new([table]), clock, options) : null;
        RequireStart(clock);

        if (list is not null) table = CoverProducts(table, ProductsNamed(table, list, options), options);
        FileAccount?[] accounts = [table.Account(), .. list?.Accounts ?? [], clock.Holidays?.Account];
        Audit.Check([.. accounts.OfType<FileAccount>()], machines: null, clock.Unit, options);
        table.RequireNoBlanks();
        var isPlain = list is null && options.First is null && options.Last is null;
        List<ListedJob> Jobs() => list?.Jobs ?? [.. table.Products.Select(label => new ListedJob(label, label))];
        var (instance, usesDiagonal) = isPlain ? (table.Matrix, false) : new JobMatrix(table, Jobs(), options).Build();
        if (options.Closed) instance = instance.AsClosed();
        instance = instance.Under(options.Objective ?? table.Objective ?? OwnObjective(table.Matrix));

        var switches = instance.Machine.IsCyclic ? instance.Jobs : instance.Jobs - 1;
        var reading = Describe(table, list, clock, options, switches) with { UsesDiagonal = usesDiagonal };
        options.Understood?.Invoke(table.HasOwnJobs
            ? OwnJobs.Parts(instance, reading, options)
            : new(Jobs(), [table], reading, options) { Objective = instance.Objective, First = options.First });
        return new(instance, reading);
    }

    /// <summary>The objective of an instance that comes with its own jobs, and otherwise the setup.</summary>
    public static Objective OwnObjective(Instance instance) =>
        instance.DueDates is not null ? Objective.Tardiness : instance.Plant is not null ? Objective.Makespan : Objective.Setup;

    public static PlanClock ClockOf(SetupTable table, ReadOptions options)
    {
        InputException.Require(
            options is { Rate: null, RatesFile: null } || options.JobsFile is not null,
            "--rate and --rates are for a list of jobs. Name one with --jobs.");
        InputException.Require(
            table.Reading.Unit != Unit.Day || WorkDay.SecondsOf(Unit.Day, options) == Unit.Day.Seconds,
            $"{table.Name}: with shifts, a result in days could be days of work or of the calendar. Give the setups in hours or minutes.");
        return new(options, table.Reading.Unit ?? Unit.Minute);
    }

    /// <summary>This follows the reading of the list, whose dates give a better guess at the start.</summary>
    public static void RequireStart(PlanClock clock)
    {
        if (clock is not { Shifts: not null, Start: null }) return;
        throw new InputException("Shifts and holidays lie on the calendar, so the schedule needs a start. Pass one with --start.")
            .Guessing("start", CalendarPlacing.GuessStart([]));
    }

    /// <summary>Says how the input was read, and gives its warnings.</summary>
    public static Reading Describe(SetupTable table, JobList? list, PlanClock clock, ReadOptions options, int switches)
    {
        var reading = table.Reading with
        {
            Jobs = list?.Reading,
            Unit = table.Reading.Unit ?? (list is { NamesUnit: true } || options.Start is not null ? Unit.Minute : null),
            Clock = options.Start is null ? null : clock,
            RoundingError = Numbers.Trim(Math.Round(table.Rounding.Error * switches, 12, MidpointRounding.ToPositiveInfinity)),
        };
        RequireDigitsKept(table);
        foreach (var warning in Warnings(table, list, reading)) options.Warn?.Invoke(warning);
        return reading;
    }

    /// <summary>The table with these products too, if its rules cover products that it does not name.</summary>
    public static SetupTable CoverProducts(SetupTable table, List<string> named, ReadOptions options)
    {
        if (table.WithProducts is null) return table;
        var unknown = named.Except(table.Matrix.Labels, StringComparer.OrdinalIgnoreCase).ToList();
        var unmatched = unknown.FindAll(product => !table.Patterns.Any(pattern => Wildcards.Matches(pattern, product)));
        if (unmatched is [var first, ..])
        {
            var hint = Spelling.Hint(first, table.Products);
            options.Warn?.Invoke($"{table.Name}: only the rows with * cover {Labels.List(unmatched)}. Check the spelling.{hint}");
        }

        return unknown.Count + table.Patterns.Count == 0 ? table : table.WithProducts(named);
    }

    private static List<string> ProductsNamed(SetupTable table, JobList list, ReadOptions options)
    {
        var ends = new[] { options.First, options.Last }.OfType<string>().Select(Labels.Clean)
            .Where(end => !list.Jobs.Exists(job => Labels.Same(job.Label, end)))
            .Where(end => table.Patterns.Any(pattern => Wildcards.Matches(pattern, end)));
        return [.. list.Jobs.Select(job => job.Product).Concat(ends).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static void RequireDigitsKept(SetupTable table) => InputException.Require(
        2 * table.Rounding.Spoilt <= (long)table.Matrix.Jobs * (table.Matrix.Jobs - 1) / 2,
        $"{table.Name}: rounding to what fits, 6 decimals and 12 digits in all, would spoil many setups. Scale them up, "
        + "or name a huge number that only marks a forbidden switch with --forbidden.");

    private static IEnumerable<string> Warnings(SetupTable table, JobList? list, Reading reading)
    {
        foreach (var warning in table.Warnings.Concat(list?.Warnings ?? [])) yield return warning;
        if (table.Reading.Unit is null && reading.Unit is not null && list?.Reading.Unit != Unit.Minute)
            yield return $"{table.Name}: no unit is named, so the setups are taken as minutes. If they are not, pass --unit.";
        if (reading.RoundingError > 0)
        {
            yield return $"{table.Name}: the setups are rounded to what fits, so a sequence's setup may be off by up to "
                + $"{Numbers.Format(reading.RoundingError)}.";
        }
    }
}
