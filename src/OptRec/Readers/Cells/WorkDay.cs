using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Cells;

/// <summary>A day of work is a day's shifts, or 24 hours without them: in a rate, a processing time and a setup alike.</summary>
internal static partial class WorkDay
{
    public static decimal SecondsOf(Unit unit, ReadOptions options) => unit != Unit.Day || options.Shifts is null
        ? unit.Seconds
        : Shift.DayLength(Shift.Parse(options.Shifts))
            ?? throw new InputException(
                "The days of --shifts differ in length, so a day of work is unclear. Give times and rates in hours.");

    /// <summary>The seconds of work in a duration such as "1 d 4 h". In "1 day, 4:00:00", a program has written 28 hours.</summary>
    public static decimal SecondsOf(Cell duration, ReadOptions options)
    {
        var seconds = duration.Value!.Value;
        if (options.Shifts is null || duration.Text.Contains(':', StringComparison.Ordinal)) return seconds;
        var first = FirstPart().Match(duration.Text);
        if (Unit.Named(first.Groups["unit"].Value) != Unit.Day) return seconds;
        if (!Numbers.TryParse(first.Groups["count"].Value.Replace(',', '.'), out decimal days)) return seconds;
        var restEachDay = Unit.Day.Seconds - SecondsOf(Unit.Day, options);
        return seconds - (days * restEachDay);
    }

    [GeneratedRegex(@"^(P(?<count>[0-9]+)(?<unit>D)|(?<count>[0-9.,]+) ?(?<unit>\p{L}+))")]
    private static partial Regex FirstPart();
}
