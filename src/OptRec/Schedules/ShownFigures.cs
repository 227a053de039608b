using OptRec.Readers;
using OptRec.Readers.Cells;

namespace OptRec.Schedules;

/// <summary>A schedule's times and totals as people get them. Files for programs keep the exact values.</summary>
/// <remarks>
/// Moments are rounded up. So a job is never shown to start before its release, and one that misses its due date by seconds is shown to
/// end after it.
/// </remarks>
internal sealed class ShownFigures(Schedule schedule)
{
    private const int UsualDecimals = 2, DecimalsOfDays = 3;

    // Three significant digits.
    private const decimal LeastDigits = 100;

    // Minutes are too coarse for a plan, or a median job with its setup, of fewer seconds than these.
    private const decimal ShortPlan = 30 * 60, ShortJob = 2 * 60;

    private readonly bool hasSeconds = NeedsSeconds(schedule);

    private long Step => hasSeconds ? TimeSpan.TicksPerSecond : TimeSpan.TicksPerMinute;

    /// <summary>A duration or a total. One that is not 0 never becomes 0, and the cost of a bare matrix stays exact.</summary>
    public static decimal Amount(decimal value, Reading? reading)
    {
        if (reading is null or { Unit: null, Jobs: null }) return value;
        var decimals = reading.Unit == Unit.Day ? DecimalsOfDays : UsualDecimals;
        while (decimals < Instance.MaxDecimals && Math.Abs(value) * (decimal)Math.Pow(10, decimals) < LeastDigits) decimals++;
        var rounded = decimal.Round(value, decimals, MidpointRounding.AwayFromZero);
        return Numbers.Trim(rounded == 0 ? value : rounded);
    }

    public decimal Amount(decimal value) => Amount(value, schedule.Reading);

    public string Text(decimal amount) => Numbers.Format(Amount(amount));

    /// <summary>Null for a job that needs no setup.</summary>
    public ShownTime? SetupStart(Slot slot) => slot.Setup == 0 ? null : Beginning(slot.SetupStart);

    public ShownTime Start(Slot slot) => Beginning(slot.Start);

    /// <summary>When work can begin at a working time, which at a shift's end is with the next shift.</summary>
    public ShownTime Beginning(decimal work) => new(Up(schedule.BeginningOf(work)), Amount(work), hasSeconds);

    public ShownTime End(Slot slot) => new(Up(schedule.EndOf(slot)), AgainstDue(slot, slot.End), hasSeconds);

    /// <summary>Rounded down, unless a job that is on time would then seem late. Null for a job without a due date.</summary>
    public ShownTime? Due(Slot slot)
    {
        if (slot.Due is not { } due) return null;
        var exact = schedule.DueOf(slot);
        var wouldSeemLate = !slot.IsLate && Down(exact) < End(slot).Moment;
        return new(wouldSeemLate ? Up(exact) : Down(exact), AgainstDue(slot, due), hasSeconds);
    }

    /// <summary>Null for a job that is on time.</summary>
    public decimal? LateBy(Slot slot) => slot.IsLate ? Amount(slot.Lateness!.Value) : null;

    private static bool NeedsSeconds(Schedule schedule)
    {
        if (schedule.Clock is not { } clock) return false;
        var lengths = schedule.Slots().Select(slot => slot.Setup + slot.End - slot.Start).Where(length => length > 0).Order().ToList();
        var median = lengths.ElementAtOrDefault(lengths.Count / 2);
        var isBrief = schedule.End * clock.Unit.Seconds < ShortPlan || median * clock.Unit.Seconds < ShortJob;
        return isBrief && schedule.Slots().Any(slot => schedule.BeginningOf(slot.Start)?.Second > 0 || schedule.EndOf(slot)?.Second > 0);
    }

    // A late job's end and due date keep their decimals if they would otherwise be the same.
    private decimal AgainstDue(Slot slot, decimal work) => slot.IsLate && Amount(slot.End) == Amount(slot.Due!.Value) ? work : Amount(work);

    private DateTime? Down(DateTime? moment) => moment?.AddTicks(-(moment.Value.Ticks % Step));

    private DateTime? Up(DateTime? moment) => Down(moment?.AddTicks(Math.Min(Step - 1, (DateTime.MaxValue - moment.Value).Ticks)));
}
