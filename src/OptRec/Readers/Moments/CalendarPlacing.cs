using System.Globalization;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>Turns a column's dates, weekdays or times of day into seconds from the start.</summary>
internal sealed class CalendarPlacing(ListColumn column, MomentContext context)
{
    // The years that systems use for "no date" lie outside these, and so does the first day of 1970.
    private const int FirstRealYear = 1971, LastRealYear = 2098;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1), UsualStart = TimeSpan.FromHours(6);

    /// <summary>A start to suggest: the morning of the first of these days.</summary>
    public static string GuessStart(IEnumerable<WrittenMoment> moments)
    {
        var first = moments.Where(moment => moment.Date is not null).MinBy(moment => moment.Date + (moment.Clock ?? Day));
        var day = first?.Date ?? DateTime.Today;
        return Text((first?.Clock is { Ticks: > 0 } clock && clock <= UsualStart ? day - Day : day) + UsualStart, first?.Offset);
    }

    public List<decimal?> Place(List<WrittenMoment?> written, string form)
    {
        var moments = WithoutEmptyDates(written);
        var real = moments.OfType<WrittenMoment>().ToList();
        if (real.Count == 0) return moments.ConvertAll(_ => (decimal?)null);
        var start = context.Clock.Start ?? throw column.Error(
                moments.FindIndex(moment => moment is not null),
                $"the {context.Noun}s are {form}, so the schedule needs a start. Pass one, such as --start {GuessStart(real)}.")
            .Guessing("start", GuessStart(real));

        // An export gives every date a time of midnight.
        var areDays = real.TrueForAll(moment => moment.Date is not null && moment.Clock is null or { Ticks: 0 });
        if (!areDays) RequireZone(moments, start);
        WarnOfEarlierTimes(real, start);
        return moments.ConvertAll(moment => moment is null
            ? (decimal?)null
            : (decimal)Since(start, areDays ? moment with { Clock = null, Offset = null } : moment).Ticks / TimeSpan.TicksPerSecond);
    }

    private static string Text(DateTime moment, TimeSpan? offset) =>
        moment.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture) + offset switch
        {
            null => "",
            { Ticks: 0 } => "Z",
            { } known => (known.Ticks < 0 ? "-" : "+") + known.ToString(@"hh\:mm", CultureInfo.InvariantCulture),
        };

    private List<WrittenMoment?> WithoutEmptyDates(List<WrittenMoment?> moments)
    {
        // A plan that itself lies in such a year has its dates there too.
        bool IsEmpty(WrittenMoment? moment) => moment?.Date is { Year: < FirstRealYear or > LastRealYear } date
            && !(Math.Abs(date.Year - context.Clock.Start?.Year ?? int.MaxValue) <= 1);
        if (moments.FindIndex(IsEmpty) is not (>= 0 and var first)) return moments;
        var text = InputException.Quote(column.Cells[first].Text);
        context.Warn(column.Error(first,
            $"{text} is a system's empty date. {Show.Count(moments.Count(IsEmpty), "job")} with one get no {context.Noun}.").Message);
        return moments.ConvertAll(moment => IsEmpty(moment) ? null : moment);
    }

    private void RequireZone(List<WrittenMoment?> moments, DateTime start)
    {
        var zoned = moments.FindIndex(moment => moment?.Offset is not null);
        if (zoned < 0 || context.Clock.Offset is not null) return;
        var guess = Text(start, moments[zoned]!.Offset);
        throw column.Error(zoned,
            $"{InputException.Quote(column.Cells[zoned].Text)} is in a time zone, so the start needs one too, as in --start {guess}.")
            .Guessing("start", guess);
    }

    private void WarnOfEarlierTimes(List<WrittenMoment> moments, DateTime start)
    {
        var earlier = moments.FindAll(moment => moment is { Date: null, Weekday: null } && moment.Clock < start.TimeOfDay);
        if (earlier.Count == 0 || context.Form != MomentForm.Auto) return;
        var nextDay = earlier.Count(moment => IsTomorrow(moment.Clock!.Value, start));
        context.Warn(column.Error(
            $"of the times of day before the start's, {nextDay} are taken to be on the next day, and {earlier.Count - nextDay} to be past. "
            + "To put all on the next day, pass --due-as clock; or add their dates.").Message);
    }

    // On a night shift, 01:00 is still to come. An hour or two before the start is more likely overdue.
    private bool IsTomorrow(TimeSpan time, DateTime start)
    {
        var before = start.TimeOfDay - time;
        if (before <= TimeSpan.Zero || context.Form == MomentForm.Clock) return before > TimeSpan.Zero;
        var worksPastMidnight = context.IsDeadline && context.Work > (decimal)(Day - start.TimeOfDay).TotalSeconds;
        return before >= Day / 2 || (worksPastMidnight && before > TimeSpan.FromHours(2));
    }

    private TimeSpan Since(DateTime start, WrittenMoment moment)
    {
        var days = moment.Date is { } date ? (date - start.Date).Days
            : moment.Weekday is { } weekday ? (weekday - start.DayOfWeek + 7) % 7
            : IsTomorrow(moment.Clock!.Value, start) ? 1 : 0;
        var clock = moment.Clock ?? (context.IsDeadline ? moment.Days * Day : TimeSpan.Zero);
        return (days * Day) + clock - start.TimeOfDay - (moment.Offset - context.Clock.Offset ?? TimeSpan.Zero);
    }
}
