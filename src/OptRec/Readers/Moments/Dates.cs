using System.Globalization;
using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Moments;

/// <summary>Calendar dates as people and programs write them, with or without a weekday, a time of day and a zone.</summary>
internal static partial class Dates
{
    private const int LongestText = 80, DecimalsOfTick = 7;

    private static readonly TimeSpan Westmost = TimeSpan.FromHours(-12), Eastmost = TimeSpan.FromHours(14);

    private static readonly string[] Plain =
        ["yyyy-M-d", "yyyyMMdd", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "d MMM yy", "MMM d yyyy", "MMMM d yyyy",
            "dMMMyyyy", "yyyy-MMM-d"];

    // Abbreviations that name one zone only.
    private static readonly Dictionary<string, int> ZoneHours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["CET"] = 1,
        ["MEZ"] = 1,
        ["CEST"] = 2,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["MSK"] = 3,
        ["JST"] = 9,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
    };

    /// <summary>Without an order of day and month, only a date that needs none is read.</summary>
    public static WrittenMoment? Parse(string text, DateOrder order)
    {
        if (text.Length is 0 or > LongestText) return null;
        if (IsoWeek().Match(text) is { Success: true } week) return Periods.Week(Number(week, "year"), Number(week, "week"));
        var clock = CompactMoment().Match(text) is { Success: true } compact ? compact : ClockAndZone().Match(text);
        var (day, weekday) = SplitWeekday(clock.Success ? text.Remove(clock.Index, clock.Length) : text);
        var date = day.Length == 0 ? null : ParseDay(day, order);
        if (date is null && (day.Length > 0 || (weekday is null && !clock.Success))) return null;
        if (!clock.Success) return new(date, weekday);
        return TimeOf(clock) is { } time && TryOffset(clock, out var offset) ? new(date, weekday, time, offset) : null;
    }

    /// <summary>What some order of day, month and year makes of a text.</summary>
    public static WrittenMoment? InAnyOrder(string text, Func<string, DateOrder, WrittenMoment?> parse) =>
        parse(text, DateOrder.Dmy) ?? parse(text, DateOrder.Mdy) ?? parse(text, DateOrder.Ymd);

    /// <summary>A group's digits, or 0 without it.</summary>
    public static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    public static string Format(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>A zone's offset from UTC, as in +01:00.</summary>
    public static string FormatOffset(TimeSpan offset) =>
        (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);

    public static string Format(DateTime moment) =>
        moment.ToString(moment.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static (string Day, DayOfWeek? Weekday) SplitWeekday(string text)
    {
        var words = text.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries).ToList();

        var at = words.FindIndex(word => Weekdays.Named(word) is not null);
        var weekday = at < 0 ? null : Weekdays.Named(words[at]);
        if (at >= 0) words.RemoveAt(at);
        return (string.Join(' ', words), weekday);
    }

    private static DateTime? ParseDay(string text, DateOrder order)
    {
        if (IsoWeekDay().Match(text) is { Success: true } week)
            return Periods.Week(Number(week, "year"), Number(week, "week"))?.Date?.AddDays(Number(week, "day") - 1);
        string[] formats = order switch
        {
            DateOrder.Dmy => [.. Plain, "d-M-yyyy", "d-M-yy"],
            DateOrder.Mdy => [.. Plain, "M-d-yyyy", "M-d-yy"],
            DateOrder.Ymd => ["yy-M-d", "yy-MMM-d", .. Plain],
            _ => Plain,
        };
        var day = Separator().Replace(Ordinal().Replace(text, ""), "-").TrimEnd('-', '日', '일');
        return DateTime.TryParseExact(day, formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var date)
            ? date
            : null;
    }

    private static TimeSpan? TimeOf(Match clock)
    {
        var (hour, minute, second) = (Number(clock, "hour"), Number(clock, "minute"), Number(clock, "second"));
        if (clock.Groups["half"].Success)
        {
            if (hour > 12) return null;
            hour = (hour % 12) + (clock.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }

        var ticks =
            long.Parse(clock.Groups["fraction"].Value.PadRight(DecimalsOfTick, '0')[..DecimalsOfTick], CultureInfo.InvariantCulture);
        var time = new TimeSpan(hour, minute, second) + TimeSpan.FromTicks(ticks);
        return minute < 60 && second < 60 && time <= TimeSpan.FromDays(1) ? time : null;
    }

    private static bool TryOffset(Match clock, out TimeSpan? offset)
    {
        offset = null;
        if (clock.Groups["sign"].Success)
        {
            var size = new TimeSpan(Number(clock, "offsetHours"), Number(clock, "offsetMinutes"), 0);
            offset = clock.Groups["sign"].Value == "+" ? size : -size;
            return offset >= Westmost && offset <= Eastmost;
        }

        if (!clock.Groups["zone"].Success) return true;
        if (ZoneHours.TryGetValue(clock.Groups["zone"].Value, out var hours)) offset = TimeSpan.FromHours(hours);
        return offset is not null;
    }

    private const string Zone =
        @"( ?(?<zone>(?-i:[A-Z]{3,4}|Z)))?( ?(?<sign>[-+])(?<offsetHours>[0-9]{1,2})(:?(?<offsetMinutes>[0-9]{2}))?)?(\[[\w/+-]+\])?";

    [GeneratedRegex(
        @"(^|T| )(at )?(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?"
        + @"( ?(?<half>[ap])\.?m\.?| ?uhr| ?h)?"
        + @"| ?(?<half>[ap])\.?m\.?)" + Zone + @"(?=$| [0-9]{4}$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClockAndZone();

    [GeneratedRegex(@"(?<=^[0-9]{8})[T _]?(?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})?" + Zone + "$")]
    private static partial Regex CompactMoment();

    [GeneratedRegex(
        @"^((?<year>[0-9]{4})[-/ ]?(W|KW|CW)(?<week>[0-9]{1,2})|(W|KW|CW|wk|week) ?(?<week>[0-9]{1,2})[-/ ,]+(?<year>[0-9]{4}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex IsoWeek();

    [GeneratedRegex("^(?<year>[0-9]{4})-?W((?<week>[0-9]{2})-?|(?<week>[0-9])-)(?<day>[1-7])$", RegexOptions.IgnoreCase)]
    private static partial Regex IsoWeekDay();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)\\b|\\.(?= \\p{L})|(?<=\\p{L})\\.")]
    private static partial Regex Ordinal();

    [GeneratedRegex("[/.年月년월] ?")]
    private static partial Regex Separator();
}
