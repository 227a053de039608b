using System.Globalization;
using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>Calendar dates as people write them, with or without a time of day. There are no time zones.</summary>
internal static class Dates
{
    private static readonly string[] Clocks = ["H:mm", "H:mm:ss", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt"];
    private static readonly string[] Plain =
        ["yyyy-M-d", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy"];

    /// <summary>The moment, and whether the text had a time of day. Without an order, only a date that needs none is read.</summary>
    public static (DateTime Moment, bool HasClock)? Parse(string text, DateOrder order)
    {
        string[] days = order switch
        {
            DateOrder.Dmy => [.. Plain, "d-M-yyyy", "d-M-yy"],
            DateOrder.Mdy => [.. Plain, "M-d-yyyy", "M-d-yy"],
            _ => Plain,
        };
        var colon = text.IndexOf(':', StringComparison.Ordinal);
        var clockAt = colon < 0 ? text.Length : text[..colon].LastIndexOfAny([' ', 'T']);
        if (clockAt < 0) return null;
        var day = text[..clockAt].Replace('/', '-').Replace('.', '-').Replace(",", "", StringComparison.Ordinal);
        if (!TryParse(day, days, out var date)) return null;
        if (clockAt == text.Length) return (date, false);
        return TryParse(text[(clockAt + 1)..], Clocks, out var clock) ? (date + clock.TimeOfDay, true) : null;
    }

    private static bool TryParse(string text, string[] formats, out DateTime moment) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out moment);
}
