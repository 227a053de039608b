using System.Globalization;
using OptRec.Readers.Moments;

namespace OptRec.Writers.Chart;

/// <summary>A stretch of the schedule's time, with ticks at round values. With a start, it runs on the clock, breaks included.</summary>
internal sealed class TimeAxis
{
    // More would blur into grey, so only the longest are shaded.
    private const int MostBreaks = 200;

    private const decimal Minute = 60, Hour = 60 * Minute, Day = 24 * Hour;

    // In minutes or seconds, people count in these steps.
    private static readonly decimal[] SexagesimalSteps = [15, 30, 60, 120, 240, 480, 720, 1440], DecimalSteps = [1, 2, 5, 10];
    private static readonly decimal[] ClockSteps =
        [Minute, 5 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 7 * Day, 14 * Day,
            28 * Day];

    private readonly PlanClock? clock;
    private readonly bool isSexagesimal;
    private readonly decimal first, span;

    /// <param name="from">The working time at which it begins.</param>
    /// <param name="to">The working time at which it ends.</param>
    /// <param name="clock">The plan's clock, if it has a start.</param>
    /// <param name="isSexagesimal">Whether plain times are minutes or seconds.</param>
    public TimeAxis(decimal from, decimal to, PlanClock? clock, bool isSexagesimal)
    {
        // A schedule that outlasts the calendar is drawn in working time.
        (this.clock, this.isSexagesimal) = (clock?.At(clock.SecondsUntil(to, isEnd: false)) is null ? null : clock, isSexagesimal);
        first = PlaceOf(from, isEnd: false);
        span = PlaceOf(to, isEnd: true) is var last && last > first ? last - first : 1;
    }

    public required int MostTicks { get; init; }

    /// <summary>Each tick's place and its lines of text.</summary>
    public List<(decimal Place, string[] Lines)> Ticks => clock is null ? NumberTicks() : ClockTicks(clock);

    public IEnumerable<(decimal Begin, decimal End)> Breaks => (clock?.Calendar?.Breaks(first, first + span) ?? [])
        .Where(pause => pause.End > pause.Begin).OrderByDescending(pause => pause.End - pause.Begin).Take(MostBreaks).Order();

    /// <summary>Where a working time lies. At a break, an end lies before it and a start after it.</summary>
    public decimal PlaceOf(decimal work, bool isEnd) => clock?.SecondsUntil(work, isEnd) ?? (clock is null ? work : decimal.MaxValue / 2);

    /// <summary>Where a due date lies, which the list may have put into a break.</summary>
    public decimal PlaceOfDue(decimal work, decimal? seconds) =>
        clock is not null && seconds is { } given ? given : PlaceOf(work, isEnd: true);

    public bool Holds(decimal place) => place >= first && place <= first + span;

    /// <summary>A place as a share of the axis, in percent, and no further than its ends.</summary>
    public double Percent(decimal place) => 100 * (double)((Math.Clamp(place, first, first + span) - first) / span);

    private IEnumerable<decimal> Multiples(decimal step, decimal offset)
    {
        for (var place = (decimal.Ceiling((first + offset) / step) * step) - offset; place <= first + span; place += step)
            yield return place;
    }

    private List<(decimal, string[])> NumberTicks()
    {
        var least = span / MostTicks;
        var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)least)));
        var isOnClock = isSexagesimal && least > 10 && least <= SexagesimalSteps[^1];
        var step = (isOnClock ? SexagesimalSteps : DecimalSteps.Select(factor => factor * power)).First(size => size >= least);
        return [.. Multiples(step, 0).Select(place => (place, new[] { Numbers.Format(Numbers.Trim(place)) }))];
    }

    // Steps count from a Monday's midnight. A date stands under the first tick of each day.
    private List<(decimal, string[])> ClockTicks(PlanClock plan)
    {
        var least = span / MostTicks;
        var step = ClockSteps.FirstOrDefault(size => size >= least, decimal.Ceiling(least / ClockSteps[^1]) * ClockSteps[^1]);
        var start = plan.Start!.Value;
        var sinceMonday = (((int)start.DayOfWeek + 6) % 7 * Day) + (decimal)start.TimeOfDay.TotalSeconds;
        List<(decimal, string[])> ticks = [];
        DateTime? previous = null;

        // Ticks stand at round times on the wall, also after the clocks have changed.
        decimal Elapsed(decimal onWall) => (decimal)plan.Elapsed(TimeSpan.FromSeconds((double)onWall)).TotalSeconds;
        foreach (var place in Multiples(step, sinceMonday).Select(Elapsed).Where(Holds))
        {
            var moment = plan.At(place)!.Value;
            string Shown(string format) => moment.ToString(format, CultureInfo.InvariantCulture);
            var date = moment.Date == previous?.Date ? "" : Shown("ddd d MMM");
            ticks.Add((place, step < Day ? [date, Shown("HH:mm")] : [date, previous?.Year == moment.Year ? "" : Shown("yyyy")]));
            previous = moment;
        }

        return ticks;
    }
}
