using System.Globalization;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>Turns a column's dates, weekdays or times of day into seconds from the start.</summary>
internal sealed class CalendarPlacing(ListColumn column, MomentContext context)
{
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

        var areDays = AreDays(moments, real);
        if (!areDays) RequireZone(moments, start);
        if (!areDays) WarnOfUnknownChange(moments);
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
            { } known => Dates.FormatOffset(known),
        };

    private List<WrittenMoment?> WithoutEmptyDates(List<WrittenMoment?> moments)
    {
        // A plan that itself lies in such a year has its dates there too.
        bool IsEmpty(WrittenMoment? moment) => moment is { IsEmptyYear: true, Date: { } date }
            && !(Math.Abs(date.Year - context.Clock.Start?.Year ?? int.MaxValue) <= 1);
        if (moments.FindIndex(IsEmpty) is not (>= 0 and var first)) return moments;
        var text = InputException.Quote(column.Cells[first].Text);
        context.Warn(column.Error(first,
            $"{text} is a system's empty date. {Show.Count(moments.Count(IsEmpty), "job")} with one get no {context.Noun}.").Message);
        return moments.ConvertAll(moment => IsEmpty(moment) ? null : moment);
    }

    // An export gives every date a time of midnight. But another zone's midnight is an hour of the day here, and may be meant so.
    private bool AreDays(List<WrittenMoment?> moments, List<WrittenMoment> real)
    {
        var form = context.Form == MomentForm.Instants ? context.Form : context.Options.DueAs;
        if (form == MomentForm.Instants || !real.TrueForAll(moment => moment is { Date: not null, Clock: null or { Ticks: 0 } }))
            return false;
        if (form == MomentForm.Dates || context.Clock.Offset is null || context.Clock.IsLocal(real)) return true;
        if (form != MomentForm.Auto) return false;
        var row = moments.FindIndex(moment => moment?.Offset is { } offset && offset != context.Clock.Offset);
        throw column.Error(
                row,
                $"{InputException.Quote(column.Cells[row].Text)} is midnight in another zone than the start's. "
                + "Pass --due-as instants for that moment, or --due-as dates for the whole day.")
            .Guessing("due-as", "instants");
    }

    private void WarnOfUnknownChange(List<WrittenMoment?> moments)
    {
        if (context.Clock is not { Calendar: not null, SummerTime: null, Offset: { } own }) return;
        var row = moments.FindIndex(moment => moment?.Offset is { Ticks: not 0 } other && (other - own).Duration().TotalHours == 1);
        if (row < 0) return;
        var message = $"{InputException.Quote(column.Cells[row].Text)} is taken to be in another zone, and the shifts keep the start's. "
            + "If the clocks change instead, give the dates and the start without offsets.";
        context.Warn(column.Error(row, message).Message);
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
        var onWall = (days * Day) + clock - start.TimeOfDay;
        return moment.Offset - context.Clock.Offset is { } ahead ? onWall - ahead : context.Clock.Elapsed(onWall);
    }
}
