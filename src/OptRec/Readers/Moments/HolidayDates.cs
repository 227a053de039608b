using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>The columns of a file of holidays that hold its dates, and the days that they give each row.</summary>
internal sealed class HolidayDates
{
    private static readonly HashSet<string> Recorded = WordSet.Words("created creation entered updated modified changed");

    private readonly Sheet sheet;
    private readonly DateOrder order;

    /// <summary>Takes its columns from the free ones.</summary>
    public HolidayDates(ColumnChoice choice, ReadOptions options)
    {
        sheet = choice.Sheet;
        order = WholeDays.OrderOf(choice.Free.SelectMany(column => column.Cells).Select(cell => cell.Text), options);
        Columns = choice.Free.FindAll(HoldsDays);
        if (!Columns.TrueForAll(IsAside)) Columns.RemoveAll(IsAside);
        choice.Free.RemoveAll(Columns.Contains);
    }

    public List<ListColumn> Columns { get; }

    public List<DateOnly> DaysOf(Row row)
    {
        var cells = DatesIn(row);
        if (cells.Count == 0) throw Unreadable(row, Math.Max(0, Array.FindIndex(row.Cells, HasDigit)));
        if (cells is [var first, var last] && IsEnd(last.Column))
        {
            return WholeDays.Range(first.Days[0], last.Days[^1])
                ?? throw sheet.Error(row, last.Column.Index, $"this is not the end of a range. {WholeDays.Remedy}");
        }

        if (cells.Count > 2 && cells.Exists(cell => IsEnd(cell.Column)))
            throw sheet.Error(row, "the row has the end of a range, and more than two dates. Give each range a row of its own.");
        if (cells is [var one, var other] && one.Days[0] != other.Days[0] && (other.Column.Heading.Length > 0 || HasName(row)))
            throw sheet.Error(row, $"two dates may be two holidays, or the ends of one. {WholeDays.Remedy}");
        return [.. cells.SelectMany(cell => cell.Days)];
    }

    private static bool HasDigit(string cell) => cell.Any(char.IsDigit);

    private static bool HasName(Row row) => row.Cells.Any(cell => cell.Length > 0 && !HasDigit(cell));

    // "Last day" ends a range, and "last updated" does not.
    private static bool IsEnd(ListColumn column) => column.Says(Vocabulary.Finish, Vocabulary.To)
        || (column.Words is ["bis" or "last", .. var rest] && !rest.Exists(Recorded.Contains));

    // A holiday's name may be a date, and so is the day on which it was entered.
    private static bool IsAside(ListColumn column) => !IsEnd(column)
        && (column.Says(Vocabulary.Name, Vocabulary.Note) ? !column.Says(Vocabulary.Date) : column.Says(Recorded));

    // Ends count even if none of them can be read, so that they are refused and no range shrinks to its first day.
    private bool HoldsDays(ListColumn column)
    {
        if (column.Cells.Exists(cell => WholeDays.InCell(cell.Text, order) is not null)) return true;
        var isPlainEnd = IsEnd(column) && (column.Words.Count == 1 || column.Says(Vocabulary.Date, Vocabulary.Day));
        return isPlainEnd && column.Cells.Exists(cell => HasDigit(cell.Text)) && !MomentColumn.HoldsTimesOfDay(column);
    }

    // Without headings, a column may hold a date in one row and a name in the next.
    private List<(ListColumn Column, List<DateOnly> Days)> DatesIn(Row row)
    {
        List<(ListColumn, List<DateOnly>)> cells = [];
        foreach (var column in Columns.Where(column => !row.At(column.Index).IsVacant))
        {
            var text = row[column.Index];
            if (!HasDigit(text) && !column.Says(Vocabulary.Date) && !IsEnd(column)) continue;
            if (WholeDays.InCell(text, order) is { } days) cells.Add((column, days));
            else if (column.Heading.Length > 0 || WholeDays.LooksLikeDate(text)) throw Unreadable(row, column.Index);
        }

        return cells;
    }

    private InputException Unreadable(Row row, int column)
    {
        if (order != DateOrder.Auto || WholeDays.InCell(row[column], DateOrder.Dmy) is null)
            return sheet.Error(row, column, $"{InputException.Quote(row[column])} is no whole day. {WholeDays.Remedy}");
        return sheet.Error(row, column, "the date may begin with the day or the month. Pass --date-order dmy or mdy.")
            .Guessing("date-order", "dmy");
    }
}
