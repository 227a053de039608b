using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>Turns a table of setups into the instance to solve: the jobs to run, its ends, and whether the tour closes.</summary>
internal static class Workload
{
    public static ReadInstance Apply(SetupTable table, ReadOptions options)
    {
        var hasOwnJobs = table.Matrix.DueDates is not null;
        InputException.Require(
            !hasOwnJobs || options is { JobsFile: null, First: null, Last: null, Closed: false },
            $"{table.Name}: this has its own jobs and its own start. Drop --jobs, --first, --last and --closed.");
        InputException.Require(
            options is { Rate: null, RatesFile: null } || options.JobsFile is not null, "--rate and --rates are for a list of jobs. Name one with --jobs.");
        var clock = new PlanClock(options, table.Reading.Unit ?? Unit.Minute);
        var list = options.JobsFile is { } path ? JobList.Read(path, table, clock, options) : null;
        if (clock is { Shifts: not null, Start: null })
        {
            throw new InputException("Shifts and holidays lie on the calendar, so the schedule needs a start. Pass one with --start.")
                .Guessing("start", CalendarPlacing.GuessStart([]));
        }

        if (list is not null) table = CoverProducts(table, list, options);
        RequireFiltersUsed(table, list, options);
        var isPlain = list is null && options.First is null && options.Last is null;
        var jobs = list?.Jobs ?? [.. table.Products.Select(label => new ListedJob(label, label))];
        var (instance, usesDiagonal) = isPlain ? (table.Matrix, false) : new JobMatrix(table, jobs, options).Build();
        if (options.Closed) instance = instance.AsClosed();
        instance = instance.Under(options.Objective ?? (hasOwnJobs ? Objective.Tardiness : Objective.Setup));

        var switches = instance.Machine.IsCyclic ? instance.Jobs : instance.Jobs - 1;
        var reading = table.Reading with
        {
            Jobs = list?.Reading,
            UsesDiagonal = usesDiagonal,
            Unit = table.Reading.Unit ?? (list is { NamesUnit: true } || options.Start is not null ? Unit.Minute : null),
            Clock = options.Start is null ? null : clock,
            RoundingError = Numbers.Trim(Math.Round(table.Rounding.Error * switches, 12, MidpointRounding.ToPositiveInfinity)),
        };
        RequireDigitsKept(table);
        foreach (var warning in Warnings(table, list, reading)) options.Warn?.Invoke(warning);
        return new(instance, reading);
    }

    private static SetupTable CoverProducts(SetupTable table, JobList list, ReadOptions options)
    {
        if (table.WithProducts is null) return table;
        var ends = new[] { options.First, options.Last }.OfType<string>().Select(Labels.Clean)
            .Where(end => !list.Jobs.Exists(job => Labels.Same(job.Label, end)) && table.Patterns.Any(pattern => Wildcards.Matches(pattern, end)));
        var named = list.Jobs.Select(job => job.Product).Concat(ends).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var unknown = named.Except(table.Matrix.Labels, StringComparer.OrdinalIgnoreCase).ToList();
        var unmatched = unknown.FindAll(product => !table.Patterns.Any(pattern => Wildcards.Matches(pattern, product)));
        if (unmatched.Count > 0) options.Warn?.Invoke($"{table.Name}: only the rows with * cover {Labels.List(unmatched)}. Check the spelling.");
        return unknown.Count + table.Patterns.Count == 0 ? table : table.WithProducts(named);
    }

    private static void RequireFiltersUsed(SetupTable table, JobList? list, ReadOptions options)
    {
        var used = table.Reading.Source.Where.Concat(list?.Reading.Source.Where ?? []).Concat(list?.Reading.Rates?.Where ?? []).Select(filter => filter.Key);
        var unused = options.Where?.Keys.Select(Labels.Clean).Except(used, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unused is not null)
            throw new InputException($"{table.Name}: no column is headed {InputException.Quote(unused)}. Correct --where.");
    }

    private static void RequireDigitsKept(SetupTable table) => InputException.Require(
        2 * table.Rounding.Spoilt <= (long)table.Matrix.Jobs * (table.Matrix.Jobs - 1) / 2,
        $"{table.Name}: rounding to what fits, 6 decimals and 12 digits in all, would spoil many setups. Scale them up, "
        + "or name a huge number that only marks a forbidden switch with --forbidden.");

    private static IEnumerable<string> Warnings(SetupTable table, JobList? list, Reading reading)
    {
        foreach (var warning in table.Warnings.Concat(list?.Warnings ?? [])) yield return warning;
        if (reading.Source.Ignored.Count > 0)
            yield return $"{table.Name}: skipped {Labels.Few([.. reading.Source.Ignored])}: not part of the table.";
        var rows = list?.Reading.Source.Ignored.Where(ignored => ignored.StartsWith("line", StringComparison.Ordinal)).ToList();
        if (rows is { Count: > 0 }) yield return $"{list!.Name}: skipped {Labels.Few(rows)}: not a job.";
        if (table.Reading.Unit is null && reading.Unit is not null && list?.Reading.Unit != Unit.Minute)
            yield return $"{table.Name}: no unit is named, so the setups are taken as minutes. If they are not, pass --unit.";
        if (reading.RoundingError > 0)
        {
            yield return $"{table.Name}: the setups are rounded to what fits, so a sequence's setup may be off by up to "
                + $"{Numbers.Format(reading.RoundingError)}.";
        }
    }
}
