using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>The clock of a plan: where it starts on the calendar, and when it runs. Without a start it only counts.</summary>
internal sealed class PlanClock
{
    public PlanClock(ReadOptions options, Unit unit)
    {
        (Start, Unit) = (options.Start, unit);
        Offset = options.StartOffset ?? (Start?.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);
        if (options.Shifts is null && options.Holidays is null) return;
        Shifts = options.Shifts is { } text ? Shift.Parse(text) : Shift.RoundTheClock;
        Holidays = options.Holidays is { } days ? Holidays.Read(days, options) : null;
        if (Start is { } start) Calendar = new WorkCalendar(start, Shifts, Holidays?.Days ?? []);
    }

    public DateTime? Start { get; }

    /// <summary>The start's zone, if the user has named one.</summary>
    public TimeSpan? Offset { get; }

    /// <summary>The unit of the results.</summary>
    public Unit Unit { get; }

    /// <summary>Null where the plant never stops.</summary>
    public IReadOnlyList<Shift>? Shifts { get; }

    public Holidays? Holidays { get; }

    public WorkCalendar? Calendar { get; }

    /// <summary>The working time up to some seconds after the start, in the unit of the results.</summary>
    public decimal WorkUntil(decimal seconds) =>
        decimal.Round(Unit.Second.Convert(Calendar?.WorkUntil(seconds) ?? seconds, Unit), Instance.MaxDecimals);

    /// <summary>The whole seconds from the start until so much work is done; null if that is too far off.</summary>
    public decimal? SecondsUntil(decimal work, bool isEnd)
    {
        var seconds = decimal.Round(work * Unit.Seconds);
        return Calendar is null ? seconds : Calendar.MomentOf(seconds, isEnd);
    }

    /// <summary>Null without a start, or outside the years that a date can have.</summary>
    public DateTime? At(decimal? seconds) =>
        Start is { } start && (double?)seconds is { } later
        && later < (DateTime.MaxValue - start).TotalSeconds && later > (DateTime.MinValue - start).TotalSeconds
            ? start.AddSeconds(Math.Round(later))
            : null;
}
