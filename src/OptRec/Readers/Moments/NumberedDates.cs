using System.Globalization;
using OptRec.Formats;

namespace OptRec.Readers.Moments;

/// <summary>A way of writing a date as one number.</summary>
/// <param name="Form">The option that chooses it.</param>
/// <param name="Name">What the reading calls it.</param>
/// <param name="IsUnmistakable">Whether no length of time in a plan looks like it.</param>
/// <param name="Read">A number's moment, or null if it is none of this kind.</param>
internal sealed record NumberedDates(MomentForm Form, string Name, bool IsUnmistakable, Func<decimal, WrittenMoment?> Read)
{
    private const int FirstYear = 1990, LastYear = 2099;
    private const decimal Year2001InEpochSeconds = 1e9m, Year2096InEpochSeconds = 4e9m;
    private const decimal Year2000AsSerial = 36_526, Year2060AsSerial = 58_441;

    public static IReadOnlyList<NumberedDates> All { get; } =
    [
        new(MomentForm.Dates, "compact dates", IsUnmistakable: true, number => Compact(number, "")),
        new(MomentForm.Epoch, "seconds since 1970", IsUnmistakable: true, Epoch),
        new(MomentForm.Epoch, "milliseconds since 1970", IsUnmistakable: true, number => Epoch(number / 1000)),
        new(MomentForm.Serial, "a spreadsheet's serial dates", IsUnmistakable: false, Serial),
        new(MomentForm.Dates, "compact dates", IsUnmistakable: false, number => Compact(number, "20")),
        new(MomentForm.CalendarWeeks, "calendar weeks", IsUnmistakable: false, YearAndWeek),
    ];

    /// <summary>What systems write for no date.</summary>
    public static bool IsEmpty(decimal number) => number is 0 or 19000101 or 99991231 or 99999999 or 2958465;

    private static WrittenMoment? Compact(decimal number, string century) =>
        decimal.IsInteger(number) && Dates.Parse(
            century + Numbers.Format(number), DateOrder.Auto) is { Date.Year: >= FirstYear and <= LastYear } moment
            ? moment
            : null;

    private static WrittenMoment? Epoch(decimal seconds)
    {
        if (seconds is < Year2001InEpochSeconds or > Year2096InEpochSeconds) return null;
        var moment = DateTime.UnixEpoch.AddSeconds((double)seconds);
        return new(moment.Date, Clock: moment.TimeOfDay, Offset: TimeSpan.Zero);
    }

    // Days since 1900. The fraction is the time of day, which is often stored with too few decimals for whole seconds.
    // Without one, it is a day, as a workbook's date is.
    private static WrittenMoment? Serial(decimal days) => days is < Year2000AsSerial or >= Year2060AsSerial
        ? null
        : new(
            DateTime.FromOADate((double)decimal.Floor(days)),
            Clock: decimal.IsInteger(days) ? null : TimeSpan.FromMinutes((long)decimal.Round(days % 1 * 24 * 60)));

    private static WrittenMoment? YearAndWeek(decimal number) => decimal.IsInteger(number) && number / 100 is >= FirstYear and <= LastYear
        ? Dates.Week((int)number / 100, (int)number % 100)
        : null;

    /// <summary>The week of this number that lies nearest to a day.</summary>
    public static WrittenMoment? NearestWeek(decimal week, DateTime day) => !decimal.IsInteger(week) || week is < 1 or > 53
        ? null
        : Enumerable.Range(ISOWeek.GetYear(day) - 1, 3).Select(year => Dates.Week(year, (int)week)).OfType<WrittenMoment>()
            .MinBy(moment => (moment.Date!.Value - day).Duration());
}
