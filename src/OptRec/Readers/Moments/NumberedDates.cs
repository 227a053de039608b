using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>A way of writing a date as one number.</summary>
/// <param name="Form">The option that chooses it.</param>
/// <param name="Name">What the reading calls it.</param>
/// <param name="IsUnmistakable">Whether hardly any length of time in a plan looks like it.</param>
/// <param name="Read">A number's moment, or null if it is none of this kind.</param>
internal sealed record NumberedDates(MomentForm Form, string Name, bool IsUnmistakable, Func<decimal, WrittenMoment?> Read)
{
    private const int FirstYear = 1990, LastYear = 2099;
    private const decimal Year2001InEpochSeconds = 1e9m, Year2096InEpochSeconds = 4e9m;
    private const decimal Year2000AsSerial = 36_526, Year2060AsSerial = 58_441;

    private const int TwoYears = 2 * 366, Quarter = 92;

    private static readonly NumberedDates From1900 = new(MomentForm.Serial, "a spreadsheet's serial dates", IsUnmistakable: false, Serial);

    private static readonly NumberedDates From1904 =
        new(MomentForm.Serial, "serial dates from 1904", IsUnmistakable: false, days => Serial(days + WorkbookCells.Year1904AsSerial));

    private static readonly NumberedDates[] Others =
    [
        new(MomentForm.Dates, "compact dates", IsUnmistakable: true, number => Compact(number, "")),
        new(MomentForm.Epoch, "seconds since 1970", IsUnmistakable: true, Epoch),
        new(MomentForm.Epoch, "milliseconds since 1970", IsUnmistakable: true, number => Epoch(number / 1000)),
        new(MomentForm.Dates, "compact dates", IsUnmistakable: false, number => Compact(number, "20")) { Order = DateOrder.Ymd },
        new(MomentForm.CalendarWeeks, "calendar weeks", IsUnmistakable: false, number => YearFirst(number, Periods.Week)),
        new(MomentForm.CalendarMonths, "months", IsUnmistakable: false, number => YearFirst(number, Periods.Month)),
        new(MomentForm.CalendarMonths, "months", IsUnmistakable: false, MonthPointYear),
    ];

    private static readonly NumberedDates[] YearLast = [SixDigits(DateOrder.Dmy), SixDigits(DateOrder.Mdy)];

    /// <summary>The order of a date of six digits; otherwise <see cref="DateOrder.Auto"/>.</summary>
    public DateOrder Order { get; private init; }

    public bool HasYearLast => Order is DateOrder.Dmy or DateOrder.Mdy;

    /// <summary>The option that chooses it among others, and its value.</summary>
    public (string Key, string Value) Option => Order == DateOrder.Auto ? Candidates.Option(Form) : Candidates.Option(Order);

    // Numbers that could be lengths of time are taken for dates if the first lies this near the start.
    private int NearDays { get; init; } = TwoYears;

    /// <summary>The ways that fit all of a column's numbers, the more usual first.</summary>
    public static List<NumberedDates> Fitting(ListColumn column)
    {
        // Numbers that were pasted into a workbook of 1904 still count from 1900.
        NumberedDates[] serials = column.Sheet.CountsFrom1904 switch
        {
            true => [From1904, From1900],
            false => [From1900],
            null => [From1900, From1904 with { NearDays = Quarter }],
        };
        var real = column.Numbers.FindAll(number => !IsEmpty(number));
        NumberedDates[] all = [.. Others, .. serials, .. YearLast];
        return real.Count == 0 ? [] : [.. all.Where(form => real.TrueForAll(number => form.Read(number) is not null))];
    }

    /// <summary>What systems write for no date.</summary>
    public static bool IsEmpty(decimal number) => number is 0 or 19000101 or 99991231 or 99999999 or 2958465;

    /// <summary>Whether a column that this fits begins near the start.</summary>
    public bool IsNear(ListColumn column, DateTime? start) =>
        (Read(column.Numbers.Where(number => !IsEmpty(number)).Min())!.Date - start)?.Duration().TotalDays <= NearDays;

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

    private static WrittenMoment? YearFirst(decimal number, Func<int, int, WrittenMoment?> period) =>
        decimal.IsInteger(number) && number / 100 is >= FirstYear and <= LastYear ? period((int)number / 100, (int)number % 100) : null;

    // As in 03.2027. The year 2000 is left out, since 3.2 is far more often a length of time.
    private static WrittenMoment? MonthPointYear(decimal number) =>
        number is > 1 and < 13 && number % 1 * 10_000 is > 2000 and <= LastYear and var year && decimal.IsInteger(year)
            ? Periods.Month((int)year, (int)number)
            : null;

    // As in 150327. A spreadsheet drops the zero in front.
    private static NumberedDates SixDigits(DateOrder order)
    {
        WrittenMoment? Read(decimal number) => decimal.IsInteger(number) && number is > 0 and < 1_000_000
            ? Dates.Parse(Numbers.Format((double)number, @"00\-00\-00"), order)
            : null;
        return new(MomentForm.Dates, "compact dates", IsUnmistakable: false, Read) { Order = order };
    }
}
