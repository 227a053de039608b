namespace OptRec.Readers.Moments;

/// <summary>A moment as a text gives it. A text without a date has a day of the week, or only a time of day.</summary>
/// <param name="Date">The day.</param>
/// <param name="Weekday">The day of the week, if the text names one.</param>
/// <param name="Clock">The time from that day's midnight. Only the end of a window lies past 24:00.</param>
/// <param name="Offset">The zone's offset from UTC.</param>
internal sealed record WrittenMoment(DateTime? Date, DayOfWeek? Weekday = null, TimeSpan? Clock = null, TimeSpan? Offset = null)
{
    // The years that systems use for "no date" lie outside these, and so does the first day of 1970.
    private const int FirstRealYear = 1971, LastRealYear = 2098;

    /// <summary>The days that it covers without a time of day: 7 for a week, and up to 31 for a month.</summary>
    public int Days { get; init; } = 1;

    public DateTime? LastDay => Date?.AddDays(Days - 1);

    /// <summary>Whether it lies in a year that systems write where they have no date.</summary>
    public bool IsEmptyYear => Date is { Year: < FirstRealYear or > LastRealYear };

    /// <summary>Its day or days, for a message.</summary>
    public string Shown => Days == 1 ? Text(Date) : $"{Text(Date)}..{Text(LastDay)}";

    private static string Text(DateTime? day) => day is { } known ? Dates.Format(DateOnly.FromDateTime(known)) : "";
}
