using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>Works out the jobs' processing times: from a column of them, or from quantities and a rate.</summary>
internal sealed class ProcessingTimes(JobColumns columns, RateTable? rates, PlanClock clock, ReadOptions options, Action<string> warn)
{
    private readonly UnitAudit? units = columns.Quantity is { } quantities
        ? new(new QuantityColumn(quantities, columns.QuantityUnits, options), columns.Choice, warn)
        : null;

    /// <summary>Whether the times have a unit of their own.</summary>
    public bool NamesUnit { get; private set; }

    private bool RoundsDown => columns.Due is not null && !options.RoundsToNearest;

    /// <summary>Gives the rows their times, in the unit of the results. With several machines, a job's own time is its shortest.</summary>
    public List<ListedJob> AddTo(List<ListedJob> jobs, NameIndex? machines)
    {
        if (machines is null) return OnOneMachine() is { } times ? [.. jobs.Zip(times, (job, time) => job with { Time = time })] : jobs;
        var areAlike = columns.TimesOn is null && rates is not { Machines.Count: > 0 };
        var shared = areAlike ? On("") : null;
        var each = columns.TimesOn?.ConvertAll<List<decimal?>?>(own => Read(own, blankIsNone: true))
            ?? machines.Names.ConvertAll(name => areAlike ? shared : On(name));
        var named = columns.Machine is { } column ? MachineColumns.Allowed(column, machines, columns.Choice) : null;
        var ticks = columns.TicksOn is null ? null : YesNo.Read(columns.TicksOn);
        ListedJob Timed(ListedJob job, int row)
        {
            bool IsAllowed(int machine) => named?[row]?.Contains(machine) != false && ticks?[machine][row] != false;
            var on = each.Select((times, machine) => !IsAllowed(machine) ? null : times is null ? 0 : times[row]).ToList();
            var namesMachines = named?[row] is not null || ticks is not null || !areAlike;
            return job with { Time = each[0] is null ? null : on.Min() ?? 0, TimeOn = on, NamesMachines = namesMachines };
        }

        List<ListedJob> timed = [.. jobs.Select(Timed)];
        WarnOfZeros(timed);
        return timed;
    }

    private void WarnOfZeros(List<ListedJob> jobs)
    {
        if (columns.TimesOn is null || jobs.FindIndex(job => job.Time == 0 && job.TimeOn!.Max() > 0) is not (>= 0 and var row)) return;
        var column = columns.TimesOn[jobs[row].TimeOn!.ToList().IndexOf(0)];
        warn(column.Error(row, "the job takes no time on this machine. If it may not run there, leave the cell blank.").Message);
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
        throw rates?.Lacking(without) ?? columns.Pace!.Column.Error(without, "the cell is blank, so the job has no time. Fill it in.");
    }

    /// <summary>The times on a machine, with null for a job that has no rate there; null if the list has no times.</summary>
    private List<decimal?>? On(string machine)
    {
        if (columns.Time is { } column) return Read(column, blankIsNone: false);
        if (!columns.UsesPace) return null;
        NamesUnit = true;
        var own = columns.Pace?.Read(options, columns.PaceUnits);
        Pace? common = options.Rate is var (pieces, per)
            ? new(pieces, WorkDay.SecondsOf(Unit.Of(per)!, options)) { Counts = options.RateCounts }
            : null;
        decimal? Time(Row source, int row)
        {
            var rate = rates?.Find(row, machine);
            if ((own is null ? rate?.Pace ?? common : own[row]) is not { } pace) return null;
            var quantity = units?.Quantity(row, pace.Counts, rate: own is null ? (object?)rate ?? this : source) ?? 1;
            return Rounded(pace.TimeFor(quantity, clock.Unit)
                ?? throw (columns.Quantity ?? columns.Product).Error(row, "at this rate the job takes more than 10^12. Correct the rate."));
        }

        return [.. columns.Product.Rows.Select(Time)];
    }

    private List<decimal?> Read(ListColumn column, bool blankIsNone)
    {
        var lengths = new Quantities(column.Sheet, options.DecimalMark, clock.Unit, column.Heading) { Work = options };
        var headingUnit = options.HasPlainJobs ? null : Unit.InHeading(column.Heading);
        decimal? At(Row row, int index)
        {
            if (blankIsNone && column.Cells[index].IsVacant) return null;
            var time = lengths.Read(row, column.Index, lengths.UnitAt(row, columns.Unit?.Index) ?? headingUnit);
            if (time is < 0 or > Instance.MaxUnits) throw column.Error(index, "a processing time must be from 0 to 10^12. Correct it.");
            return lengths.SawUnits || RoundsDown ? Rounded(time) : time;
        }

        List<decimal?> times = [.. column.Rows.Select(At)];
        NamesUnit |= lengths.SawUnits;
        return times;
    }

    private decimal Rounded(decimal time) => RoundsDown ? Rounding.Down(time) : decimal.Round(time, Instance.MaxDecimals);
}
