using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>Works out the jobs' processing times: from a column of them, or from quantities and a rate.</summary>
internal sealed class ProcessingTimes(JobColumns columns, List<string> products, RateTable? rates, PlanClock clock, ReadOptions options)
{
    private readonly CellNumbers numbers = new(columns.Product.Sheet, options.DecimalMark);

    /// <summary>Whether the times have a unit of their own.</summary>
    public bool NamesUnit { get; private set; }

    /// <summary>Gives the jobs their times, in the unit of the results. With several machines, a job's own time is its shortest.</summary>
    public List<ListedJob> AddTo(List<ListedJob> jobs, IReadOnlyList<string>? machines)
    {
        if (machines is null) return OnOneMachine() is { } times ? [.. jobs.Zip(times, (job, time) => job with { Time = time })] : jobs;
        var each = machines.Select((name, at) => columns.TimesOn is { } own ? Read(own[at], blankIsNone: true) : On(name)).ToList();
        var allowed = columns.Machine is { } column ? MachineColumns.Allowed(column, machines, columns.Choice) : null;
        ListedJob Timed(ListedJob job, int row)
        {
            var on = each.Select((times, machine) => allowed?[row]?.Contains(machine) == false ? null : times is null ? 0 : times[row])
                .ToList();
            var namesMachines = allowed?[row] is not null || columns.TimesOn is not null || rates is { Machines.Count: > 0 };
            return job with { Time = each[0] is null ? null : on.Min() ?? 0, TimeOn = on, NamesMachines = namesMachines };
        }

        return [.. jobs.Select(Timed)];
    }

    private List<decimal>? OnOneMachine()
    {
        if (rates is { Machines: [var first, _, ..] } && rates.Machines.Select(machine => On(machine)!).ToList() is var each
            && each.Exists(times => !times.SequenceEqual(each[0])))
        {
            var choice = new Advice("where", $"{rates.MachineHeading}={first}");
            throw new InputException(
                $"{rates.Name}: the rates are for {Labels.List(rates.Machines)}. "
                + $"Choose one with {choice}, or plan all with --machines listed.").Guessing(choice);
        }

        var times = On(rates?.Machines.FirstOrDefault() ?? "");
        var without = times?.IndexOf(null) ?? -1;
        if (without < 0) return times?.ConvertAll(time => time!.Value);
        throw rates is not null
            ? columns.Product.Error(without, $"{InputException.Quote(products[without])} has no rate in {rates.Name}. Add its row there.")
            : columns.Pace!.Column.Error(without, "the cell is blank, so the job has no time. Fill it in.");
    }

    /// <summary>The times on a machine, with null for a job that has no rate there; null if the list has no times.</summary>
    private List<decimal?>? On(string machine)
    {
        if (columns.Time is { } column) return Read(column, blankIsNone: false);
        if (columns.Quantity is null) return null;
        NamesUnit = true;
        var paces = columns.Pace?.Read(options, clock) ?? products.ConvertAll(product => rates?.Find(product, machine) ?? CommonPace());
        return [.. paces.Select((pace, row) => pace is null ? (decimal?)null : pace.Value.TimeFor(Quantity(row), clock.Unit)
            ?? throw columns.Quantity.Error(row, "at this rate the job takes more than 10^12. Correct the rate."))];
    }

    private List<decimal?> Read(ListColumn column, bool blankIsNone)
    {
        var lengths = new Quantities(column.Sheet, options.DecimalMark, clock.Unit, column.Heading);
        var headingUnit = Unit.InHeading(column.Heading);
        decimal? At(Row row, int index)
        {
            if (blankIsNone && column.Cells[index].IsVacant) return null;
            var time = lengths.Read(row, column.Index, lengths.UnitAt(row, columns.Unit?.Index) ?? headingUnit);
            if (time is < 0 or > Instance.MaxUnits) throw column.Error(index, "a processing time must be from 0 to 10^12. Correct it.");
            return lengths.SawUnits ? decimal.Round(time, Instance.MaxDecimals) : time;
        }

        List<decimal?> times = [.. column.Rows.Select(At)];
        NamesUnit |= lengths.SawUnits;
        return times;
    }

    private Pace? CommonPace() => options.Rate is var (pieces, per) ? new(pieces, PaceColumn.SecondsOf(Unit.Of(per)!, clock)) : null;

    // "500 pcs" is a quantity too, if every row counts in the same thing.
    private decimal Quantity(int row)
    {
        var column = columns.Quantity!;
        var cell = column.Cells[row];
        decimal? value = cell.Kind == CellKind.Number ? numbers.Parse(column.Rows[row], column.Index)
            : cell.Text.Split(' ') is [var count, var noun] && column.Cells[0].Text.EndsWith($" {noun}", StringComparison.OrdinalIgnoreCase)
                && Numbers.TryParse(count, out long whole) ? whole : null;
        return value is >= 0 and <= Instance.MaxUnits
            ? value.Value
            : throw column.Error(row, $"{InputException.Quote(cell.Text)} is no quantity. Give a number from 0 to 10^12.");
    }
}
