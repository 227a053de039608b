using System.Text.RegularExpressions;

namespace OptRec.Readers.Moments;

/// <summary>A shift of a day of the week. Its times are seconds from that day's midnight, and a night's reach into the next.</summary>
internal sealed partial record Shift(DayOfWeek Day, int Begin, int End)
{
    private const int SecondsPerDay = 86_400, Hour = 3600;
    private const int Morning = 6 * Hour, LongestBreak = 3 * Hour, LongestNight = 14 * Hour, LongestUnbrokenNight = 10 * Hour;
    private const string Example = "'Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00'";

    public static IReadOnlyList<Shift> RoundTheClock { get; } =
        [.. Enum.GetValues<DayOfWeek>().Select(day => new Shift(day, 0, SecondsPerDay))];

    /// <summary>Reads parts between semicolons, each of days and then times. A part without days is for every day.</summary>
    public static List<Shift> Parse(string text)
    {
        var parts = text.Replace('–', '-').Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        List<Shift> shifts = [.. parts.SelectMany(ParsePart)];
        return shifts.Count > 0 ? shifts : throw Bad(text, "has no shift");
    }

    /// <summary>The working time of a day, in seconds, if it is the same on all days with shifts.</summary>
    public static int? DayLength(IEnumerable<Shift> shifts)
    {
        static int Length(IEnumerable<Shift> ofDay) =>
            60 * ofDay.SelectMany(shift => Enumerable.Range(shift.Begin / 60, (shift.End - shift.Begin) / 60)).Distinct().Count();
        return shifts.GroupBy(shift => shift.Day).Select(Length).Distinct().ToList() is [var only] ? only : null;
    }

    private static IEnumerable<Shift> ParsePart(string part)
    {
        var firstDigit = part.AsSpan().IndexOfAnyInRange('0', '9');
        if (firstDigit < 0) throw Bad(part, "has no times");
        var spans = part[firstDigit..].Split(',', StringSplitOptions.TrimEntries).Select(ParseSpan).ToList();
        for (var at = 1; at < spans.Count; at++)
        {
            var nextDay = (spans[at].Begin + SecondsPerDay, spans[at].End + SecondsPerDay);
            if (ContinuesNight(spans[at - 1], nextDay)) spans[at] = nextDay;
        }

        return from day in ParseDays(part[..firstDigit].Trim().TrimEnd(':'))
               from span in spans
               select new Shift(day, span.Begin, span.End);
    }

    // In 22:00-02:00,02:30-06:00 the night goes on after its break. In 21:00-05:00,05:00-13:00 a day's shifts are listed from the night.
    private static bool ContinuesNight((int Begin, int End) night, (int Begin, int End) rest)
    {
        var pause = rest.Begin - night.End;
        return rest.Begin < SecondsPerDay + Morning && pause is >= 0 and <= LongestBreak
            && rest.End - night.Begin <= (pause > 0 ? LongestNight : LongestUnbrokenNight);
    }

    private static List<DayOfWeek> ParseDays(string text)
    {
        if (text.Length == 0 || Labels.Same(text, "daily")) return [.. Enum.GetValues<DayOfWeek>()];
        List<DayOfWeek> days = [];
        foreach (var range in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var ends = range.Split('-', StringSplitOptions.TrimEntries).Select(Weekdays.Named).ToList();
            if (ends.Count > 2 || ends.Contains(null)) throw Bad(range, "is no day, nor a range of days");
            var (first, last) = ((int)ends[0]!, (int)ends[^1]!);
            days.AddRange(Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (DayOfWeek)(day % 7)));
        }

        return days;
    }

    // An end that is not after the beginning lies on the next day.
    private static (int Begin, int End) ParseSpan(string text)
    {
        var match = Span().Match(text);
        int Time(string name) => (Hour * Whole(match.Groups[$"{name}Hour"])) + (60 * Whole(match.Groups[$"{name}Minute"]));
        var (begin, end) = (Time("begin"), Time("end"));
        if (!match.Success || begin >= SecondsPerDay || end > SecondsPerDay) throw Bad(text, "is no span of time");
        return (begin, end > begin ? end : end + SecondsPerDay);
    }

    private static int Whole(Group digits) => Numbers.TryParse(digits.Value, out long value) ? (int)value : 0;

    private static InputException Bad(string piece, string fault) =>
        new($"--shifts: {InputException.Quote(piece)} {fault}. Give days and times such as {Example}.");

    [GeneratedRegex(
        @"^(?<beginHour>[0-9]{1,2})([:.](?<beginMinute>[0-5][0-9]))? ?- ?(?<endHour>[0-9]{1,2})([:.](?<endMinute>[0-5][0-9]))?$")]
    private static partial Regex Span();
}
