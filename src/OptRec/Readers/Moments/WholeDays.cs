using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Moments;

/// <summary>Reads the whole days that a text names: a date, a week, a month, or a range such as <c>FIRST..LAST</c>.</summary>
internal static partial class WholeDays
{
    public const string Remedy = "Give a date such as 2027-03-08, or a range such as 2027-08-02..2027-08-13.";

    private const int LongestRange = 3660;

    private static readonly DateOrder[] Orders = [DateOrder.Dmy, DateOrder.Mdy];

    /// <summary>Null if the text is anything else.</summary>
    public static List<DateOnly>? Parse(string text, DateOrder order)
    {
        if (Dates.Parse(text, order) is { Date: { } begin, Days: > 1, LastDay: { } end })
            return Range(DateOnly.FromDateTime(begin), DateOnly.FromDateTime(end));
        var ends = RangeMark().Split(text);
        return ends.Length <= 2 && Day(ends[0], order) is { } first && Day(ends[^1], order) is { } last ? Range(first, last) : null;
    }

    /// <summary>The same for a cell, which may also hold a name after its date, but no second date and no hour.</summary>
    public static List<DateOnly>? InCell(string cell, DateOrder order)
    {
        if (Parse(cell, order) is { } days) return days;
        return cell.Split(' ', 2) is [var date, var name] && !LooksLikeDate(name) && !Hour().IsMatch(name) ? Parse(date, order) : null;
    }

    public static bool AreIn(string cell) => Orders.Any(order => InCell(cell, order) is not null);

    public static bool LooksLikeDate(string text) => DateShape().IsMatch(text);

    /// <summary>The order that the options give, or that a date such as 3/15/2027 shows for all.</summary>
    public static DateOrder OrderOf(IEnumerable<string> cells, ReadOptions options)
    {
        if (options.DateOrder != DateOrder.Auto) return options.DateOrder;
        var fitting = cells.Select(cell => Array.FindAll(Orders, order => InCell(cell, order) is not null));
        var shown = fitting.Where(orders => orders.Length == 1).Select(orders => orders[0]).Distinct().ToList();
        return shown is [var only] ? only : DateOrder.Auto;
    }

    /// <summary>Null if it runs backwards, or for more than ten years.</summary>
    public static List<DateOnly>? Range(DateOnly first, DateOnly last)
    {
        var length = last.DayNumber - first.DayNumber;
        return length is >= 0 and <= LongestRange ? [.. Enumerable.Range(0, length + 1).Select(first.AddDays)] : null;
    }

    private static DateOnly? Day(string text, DateOrder order) =>
        Dates.Parse(text, order) is { Date: { } date, Days: 1, Clock: null or { Ticks: 0 } } ? DateOnly.FromDateTime(date) : null;

    [GeneratedRegex(@" ?\.\. ?| (?:-|–|to|bis) ")]
    private static partial Regex RangeMark();

    [GeneratedRegex("[0-9][-/.][0-9]{1,2}[-/.][0-9]")]
    private static partial Regex DateShape();

    [GeneratedRegex("[0-9]:[0-9]{2}")]
    private static partial Regex Hour();
}
