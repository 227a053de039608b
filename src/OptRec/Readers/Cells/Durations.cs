using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>
/// Lengths of time as text: <c>1:30</c>, <c>00:15:00</c>, <c>1 h 15 min</c>, <c>1h15</c>, <c>PT90M</c>, <c>0 days 01:30:00</c>.
/// </summary>
internal static partial class Durations
{
    private const int LongestText = 48;

    /// <summary>A minus sign makes it negative. Not so before days: in Python, "-1 day, 23:00:00" is an hour ago.</summary>
    public static decimal? Seconds(string text) =>
        text is ['-' or '−', .. var size] && !size.Contains("day", StringComparison.Ordinal) ? -Unsigned(size) : Unsigned(text);

    private static decimal? Unsigned(string text)
    {
        if (text.Length is < 2 or > LongestText || !(char.IsAsciiDigit(text[0]) || text[0] == 'P')) return null;
        if (Clock().Match(text) is { Success: true } clock)
        {
            return (Number(clock, "days") * Unit.Day.Seconds) + (Number(clock, "hours") * Unit.Hour.Seconds)
                + (Number(clock, "minutes") * Unit.Minute.Seconds) + Number(clock, "seconds");
        }

        var parts = Parts().Match(Iso().IsMatch(text) ? text[1..].Replace("T", "", StringComparison.Ordinal) : text);
        if (!parts.Success) return null;
        List<Unit?> units = [.. parts.Groups["unit"].Captures.Select(capture => Unit.Named(capture.Value))];
        if (units.Contains(null)) return null;
        return parts.Groups["amount"].Captures.Zip(units, (amount, unit) => Number(amount.Value) * unit!.Seconds).Sum();
    }

    private static decimal Number(Match match, string group) => Number(match.Groups[group].Value);

    private static decimal Number(string text) => Numbers.TryParse(text.Replace(',', '.'), out decimal value) ? value : 0;

    [GeneratedRegex(
        @"^((?<days>[0-9]{1,6}) days?,? )?(?<hours>[0-9]{1,9})"
        + @"(:(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9]([.,][0-9]+)?))?( ?h)?| ?h ?(?<minutes>[0-5][0-9]))$")]
    private static partial Regex Clock();

    // "1,500 s" is left out: it may be one and a half, or fifteen hundred.
    [GeneratedRegex(@"^((?<amount>[0-9]{1,12}(\.[0-9]+|,([0-9]{1,2}|[0-9]{4,}))?) ?(?<unit>\p{L}+)\.?,? ?)+$")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^P([0-9]+D)?(T([0-9.]+[HMS])+)$|^P[0-9]+D$")]
    private static partial Regex Iso();
}
