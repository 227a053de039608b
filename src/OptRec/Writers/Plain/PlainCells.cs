using System.Globalization;
using OptRec.Readers.Moments;

namespace OptRec.Writers.Plain;

/// <summary>Numbers and moments as cells that read back exactly.</summary>
/// <param name="clock">The plan's clock, if it has a start.</param>
internal sealed class PlainCells(PlanClock? clock)
{
    // A spreadsheet keeps no more digits of a number.
    private const int MostDigits = 15;

    // Readers take a date outside these years for a system's way to say "no date".
    private const int FirstYear = 1972, LastYear = 2097;

    public string? Start => clock?.Start is { } start ? Zoned(start, clock.Offset) : null;

    public static object? Number(decimal? value) => value is not { } known ? null
        : Numbers.Format(known) is var text && text.Count(char.IsAsciiDigit) > MostDigits ? text
        : Numbers.Trim(known);

    /// <summary>A column of moments: dates if all of them can be, and otherwise the time since the start.</summary>
    /// <param name="moments">Each as working time, null for none, and as seconds on the clock where those are known.</param>
    public List<object?> Moments(List<(decimal? Work, decimal? Seconds)> moments)
    {
        if (clock is null) return moments.ConvertAll(moment => Number(moment.Work));
        decimal? OnClock(decimal work) => clock.Calendar is { } shifts
            ? shifts.MomentOf(work * clock.Unit.Seconds, isEnd: false)
            : work * clock.Unit.Seconds;
        var seconds = moments.ConvertAll(moment => moment.Work is { } work ? moment.Seconds ?? OnClock(work) : null);
        bool IsDate(decimal after) => decimal.IsInteger(after) && clock.At(after) is { Year: >= FirstYear and <= LastYear };
        if (!seconds.OfType<decimal>().All(IsDate)) return seconds.ConvertAll(after => Number(after / clock.Unit.Seconds));

        // A date cell has no zone, and only the offsets show that the clocks change.
        object Date(decimal after) =>
            clock.SummerTime is null ? clock.At(after)!.Value : Zoned(clock.At(after)!.Value, clock.OffsetAt((double)after));
        return seconds.ConvertAll(after => after is { } known ? Date(known) : null);
    }

    private static string Zoned(DateTime moment, TimeSpan? offset)
    {
        var zone = offset is { } ahead ? Dates.FormatOffset(ahead) : "";
        var format = moment.Ticks % TimeSpan.TicksPerMinute == 0 ? "yyyy-MM-ddTHH:mm" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
        return moment.ToString(format, CultureInfo.InvariantCulture) + zone;
    }
}
