using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>The clock of a plan: where it starts on the calendar, and when it runs. Without a start it only counts.</summary>
internal sealed class PlanClock
{
    // No change of the clocks is looked for so near the ends of the years that a date can have.
    private static readonly DateTime Earliest = DateTime.MinValue.AddYears(1), Latest = DateTime.MaxValue.AddYears(-1);

    public PlanClock(ReadOptions options, Unit unit)
    {
        (Start, Unit) = (options.Start, unit);
        Offset = options.StartOffset ?? (Start?.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);
        if (options.Shifts is null && options.Holidays is null) return;
        Shifts = options.Shifts is { } text ? Shift.Parse(text) : Shift.RoundTheClock;
        Holidays = options.Holidays is { } days ? Holidays.Read(days, options) : null;
        Calendar = NewCalendar();
    }

    public DateTime? Start { get; }

    /// <summary>The start's zone, if the user has named one.</summary>
    public TimeSpan? Offset { get; }

    /// <summary>The unit of the results.</summary>
    public Unit Unit { get; }

    /// <summary>Null where the plant never stops.</summary>
    public IReadOnlyList<Shift>? Shifts { get; }

    public Holidays? Holidays { get; }

    public WorkCalendar? Calendar { get; private set; }

    /// <summary>Null unless the list's offsets have shown that the clocks change.</summary>
    public SummerTime? SummerTime { get; private set; }

    /// <summary>Follows the changes of the clocks that these moments show, if any. Call it before any time is converted.</summary>
    public void Follow(IEnumerable<WrittenMoment> moments)
    {
        var shown = ChangesShownBy(moments);
        if (shown == SummerTime) return;
        SummerTime = shown;
        Calendar = NewCalendar();
    }

    /// <summary>Whether all their offsets are those of the start's zone, in winter or in summer.</summary>
    public bool IsLocal(List<WrittenMoment> moments) =>
        moments.TrueForAll(moment => moment.Offset is null || moment.Offset == Offset) || ChangesShownBy(moments) is not null;

    /// <summary>The time that passes from the start until the clock on the wall has moved on so far.</summary>
    public TimeSpan Elapsed(TimeSpan onWall) => SummerTime is { } zone && Start is { } start && IsInRange(start, onWall.TotalSeconds)
        ? onWall - (zone.Standard + zone.AheadOnWall(start + onWall) - Offset!.Value)
        : onWall;

    /// <summary>The offset from UTC at some seconds after the start.</summary>
    public TimeSpan? OffsetAt(double seconds) => SummerTime is { } zone && Start is { } start && IsInRange(start, seconds)
        ? zone.Standard + zone.AheadAt(start.AddSeconds(seconds) - (Offset!.Value - zone.Standard))
        : Offset;

    /// <summary>The working time up to some seconds after the start, in the unit of the results.</summary>
    public decimal WorkUntil(decimal seconds) =>
        decimal.Round(Unit.Second.Convert(Calendar?.WorkUntil(seconds) ?? seconds, Unit), Instance.MaxDecimals);

    /// <summary>The whole seconds from the start until so much work is done; null if that is too far off.</summary>
    public decimal? SecondsUntil(decimal work, bool isEnd)
    {
        var seconds = decimal.Round(work * Unit.Seconds);
        return Calendar is null ? seconds : Calendar.MomentOf(seconds, isEnd);
    }

    /// <summary>What the clock on the wall shows then. Null without a start, or outside the years that a date can have.</summary>
    public DateTime? At(decimal? seconds) =>
        Start is { } start && (double?)seconds is { } later
        && later < (DateTime.MaxValue - start).TotalSeconds && later > (DateTime.MinValue - start).TotalSeconds
            ? start.AddSeconds(Math.Round(later)) + (OffsetAt(Math.Round(later)) - Offset ?? TimeSpan.Zero)
            : null;

    private static bool IsInRange(DateTime start, double seconds) =>
        seconds > (Earliest - start).TotalSeconds && seconds < (Latest - start).TotalSeconds;

    private SummerTime? ChangesShownBy(IEnumerable<WrittenMoment> moments) =>
        Start is { } start && Offset is { } offset && IsInRange(start, 0) ? SummerTime.ShownBy(start, offset, moments) : null;

    private WorkCalendar? NewCalendar() => Start is { } start && Shifts is not null
        ? new(start, Shifts, Holidays?.Days ?? [], onWall => (long)Elapsed(TimeSpan.FromSeconds(onWall)).TotalSeconds)
        : null;
}
