using System.Globalization;
using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>The calendar's weeks and months. A year and a number, as in 2027-03 or 202703, may be either.</summary>
internal static partial class Periods
{
    private const int DaysPerWeek = 7, MonthsPerYear = 12, MostWeeks = 53;

    private static readonly string[] NamedMonths =
        ["MMM yyyy", "MMMM yyyy", "yyyy MMM", "yyyy MMMM", "yyyy'M'MM", "yyyy年M月", "yyyy년 M월", "yyyy년M월"];

    private static readonly string[] MonthWords =
        ["month", "monat", "mois", "mes", "mese", "maand", "месяц", "yyyymm", "jjjjmm", "aaaamm"];

    /// <summary>A week of ISO 8601's calendar.</summary>
    public static WrittenMoment? Week(int year, int week) => IsYear(year) && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
        ? new(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)) { Days = DaysPerWeek }
        : null;

    public static WrittenMoment? Month(int year, int month) => IsYear(year) && month is >= 1 and <= MonthsPerYear
        ? new(new DateTime(year, month, 1)) { Days = DateTime.DaysInMonth(year, month) }
        : null;

    /// <summary>The week of this number that lies nearest to a day.</summary>
    public static WrittenMoment? NearestWeek(decimal week, DateTime day) => !decimal.IsInteger(week) || week is < 1 or > MostWeeks
        ? null
        : Enumerable.Range(ISOWeek.GetYear(day) - 1, 3).Select(year => Week(year, (int)week)).OfType<WrittenMoment>()
            .MinBy(moment => (moment.Date!.Value - day).Duration());

    /// <summary>A month by its name, or a year and the number of a period of the given form.</summary>
    public static WrittenMoment? Parse(string text, MomentForm form)
    {
        if (YearAndNumber().Match(text) is { Success: true } match)
        {
            var (year, number) = (Dates.Number(match, "year"), Dates.Number(match, "number"));
            return form == MomentForm.CalendarWeeks ? Week(year, number) : Month(year, number);
        }

        return DateTime.TryParseExact(Gap().Replace(text, " "), NamedMonths, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? Month(day.Year, day.Month)
            : null;
    }

    /// <summary>The form that the option names or, failing that, the heading; otherwise null.</summary>
    public static MomentForm? Stated(ListColumn column, MomentForm option)
    {
        if (option is MomentForm.CalendarWeeks or MomentForm.CalendarMonths) return option;
        var saysWeek = column.Says(Vocabulary.Week) || column.Words.Exists(word => word is "yyyyww" or "jjjjww" || EndsIn(word, "woche"));
        var saysMonth = column.Words.Exists(word => MonthWords.Contains(word) || EndsIn(word, "month") || EndsIn(word, "monat"));
        return saysWeek == saysMonth ? null : saysWeek ? MomentForm.CalendarWeeks : MomentForm.CalendarMonths;
    }

    private static bool EndsIn(string word, string ending) => word.EndsWith(ending, StringComparison.Ordinal);

    private static bool IsYear(int year) => year > DateTime.MinValue.Year && year < DateTime.MaxValue.Year;

    [GeneratedRegex("^((?<year>[12][0-9]{3})[-/](?<number>[0-9]{1,2})|(?<number>[0-9]{1,2})[-/](?<year>[12][0-9]{3}))$")]
    private static partial Regex YearAndNumber();

    [GeneratedRegex("[-/., ]+")]
    private static partial Regex Gap();
}
