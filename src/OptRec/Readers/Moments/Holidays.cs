using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>
/// The days of <c>--holidays</c>: dates between commas, or a file with a date on each line. <c>FIRST..LAST</c> is a range. A file may
/// also have columns for the first and the last day, or be a calendar that says which days are worked.
/// </summary>
internal sealed partial record Holidays(HashSet<DateOnly> Days, FileAccount? Account = null)
{
    private const int LongestRange = 3660;
    private const string Remedy = "Give a date such as 2027-03-08, or a range such as 2027-08-02..2027-08-13.";

    private static readonly HashSet<string> Working = Words("working|work|workday|working day|workingday|business|open|arbeitstag|laborable");
    private static readonly HashSet<string> Resting = Words("holiday|closed|off|free|shutdown|nonworking|feiertag|festivo|férié");

    public static Holidays Read(string text, ReadOptions options)
    {
        if (File.Exists(text)) return FromSheet(SheetOf(InputFile.Open(text, options)), options);
        var pieces = text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var order = OrderOf(pieces, options);
        return new([.. pieces.SelectMany(piece => DaysIn(piece, order)
            ?? throw new InputException($"--holidays: {InputException.Quote(piece)} is neither a date nor a file. {Remedy}"))]);
    }

    private static HashSet<string> Words(string list) => new(list.Split('|'), StringComparer.OrdinalIgnoreCase);

    // Lines of a text file differ in their cells and even in their separators, so they are split one by one.
    private static Sheet SheetOf(InputFile file)
    {
        if (file.IsWorkbook || JsonSheets.Recognises(file))
        {
            var source = SheetSource.Of(file);
            bool IsItsName(string name) => Headings.Words(name).Exists(word => word is "holidays" or "calendar" or "feiertage" || Resting.Contains(word));
            return source.Open(source.Choose(IsItsName) ?? throw file.Error(
                $"none of the sheets {Labels.List(source.Names)} is called 'holidays'. Call the list of holidays so."));
        }

        var lines = file.ReadAll().ReplaceLineEndings("\n").Split('\n');
        static string[] Cells(string line) => line.Count('"') % 2 == 0 ? Separator().Split(line) : line.Split(',', ';', '\t');
        Row Split(string line, int at) => new(at + 1, Array.ConvertAll(Cells(line), cell => Labels.Clean(cell).Trim('"')));
        return new(file.Name, SheetFormat.Text, file.Length, () => lines.Select(Split).Where(row => !row[0].StartsWith('#')));
    }

    private static Holidays FromSheet(Sheet sheet, ReadOptions options)
    {
        static bool HasDigit(Row row) => row.Cells.Any(cell => cell.Any(char.IsDigit));
        bool HasDate(Row row) => row.Cells.Any(cell => DaysAt(cell, DateOrder.Dmy) is not null || DaysAt(cell, DateOrder.Mdy) is not null);
        sheet.Keep(options);
        var all = sheet.Rows.ToList();

        // Above the first date stand titles and a header. The header has no digit, and a title with one is not shaped like a date.
        var top = all.TakeWhile(row => !HasDate(row) && !row.Cells.Any(cell => DateShape().IsMatch(cell))).ToList();
        var header = top.LastOrDefault(row => !HasDigit(row));
        bool IsEntry(Row row) => header is { Filled: > 1 } && row.Filled > 1 && !row.Cells.SequenceEqual(header.Cells);
        var isDay = all.Where(row => row != header).ToLookup(row => !top.Contains(row) && (HasDigit(row) || IsEntry(row)));
        foreach (var row in isDay[false]) sheet.Skip(row);
        List<Row> rows = [.. isDay[true]];
        if (rows.Count == 0) throw sheet.Error($"the file has no date. {Remedy}");

        var choice = new ColumnChoice(sheet, new("--holidays", null, []), header, rows, options);
        var order = OrderOf(choice.Free.SelectMany(column => column.Cells).Select(cell => cell.Text), options);
        var dates = choice.Free.FindAll(column => column.Cells.Exists(cell => DaysAt(cell.Text, order) is not null));
        choice.Free.RemoveAll(dates.Contains);
        var (kinds, isFree) = FreeDays(choice, rows.Count);
        var days = rows.Select((row, at) => DaysOf(sheet, row, dates, order).Where(_ => isFree[at])).ToList();
        if (kinds is null) DoubtCalendar(choice, [.. days.SelectMany(each => each)]);
        var roles = dates.Select(column => ("date", (int?)column.Index)).Append(("kind", kinds?.Index));
        return new([.. days.SelectMany(each => each)], FileAccount.Of(FileKind.Holidays, choice, roles));
    }

    /// <summary>The column that says which days are worked, if there is one, and for each row whether it is free.</summary>
    private static (ListColumn? Column, List<bool> IsFree) FreeDays(ColumnChoice choice, int rows)
    {
        foreach (var column in choice.Free)
        {
            var isNegated = column.Says(PlanningWords.Unable) || column.Words is ["no", _, ..];
            if (YesNo.IsMeant(column) && column.Says(Working, Resting))
                return (column, YesNo.Require(column).ConvertAll(isYes => isYes == (column.Says(Resting) != isNegated)));
            if (column.Cells.Exists(cell => Working.Contains(cell.Text)))
                return (column, column.Cells.ConvertAll(cell => !Working.Contains(cell.Text)));
        }

        return (null, [.. Enumerable.Repeat(true, rows)]);
    }

    // A row for every day, with something that tells them apart, is a calendar and no list of holidays.
    private static void DoubtCalendar(ColumnChoice choice, HashSet<DateOnly> days)
    {
        const int FewestDays = 3;
        var isGapless = days.Count(day => day.DayOfWeek is DayOfWeek.Friday || days.Contains(day.AddDays(1))) >= days.Count - 1;
        var marks = choice.Free.Find(column => !column.IsConstant && (YesNo.Read(column) is not null || column.Numbers.Contains(0)));
        if (days.Count < FewestDays || !isGapless || marks is null) return;
        var ignore = new Advice("ignore-columns", marks.Title);
        throw marks.Error($"this may say which days are worked. If so, head it 'working day' or 'holiday'; if not, pass {ignore}.").Guessing(ignore);
    }

    private static List<DateOnly> DaysOf(Sheet sheet, Row row, List<ListColumn> dates, DateOrder order)
    {
        var found = dates.Where(column => row[column.Index].Any(char.IsDigit) || column.Says(Vocabulary.Date))
            .Select(column => (Column: column, Days: DaysAt(row[column.Index], order))).Where(cell => row[cell.Column.Index].Length > 0).ToList();
        var unread = found.Find(cell => cell.Days is null && (cell.Column.Heading.Length > 0 || DateShape().IsMatch(row[cell.Column.Index])));
        if (unread.Column is not null || found.RemoveAll(cell => cell.Days is null) >= 0 && found.Count == 0)
        {
            var column = unread.Column?.Index ?? Math.Max(0, Array.FindIndex(row.Cells, cell => cell.Any(char.IsDigit)));
            throw DaysAt(row[column], DateOrder.Dmy) is not null && order == DateOrder.Auto
                ? sheet.Error(row, column, "the date may begin with the day or the month. Pass --date-order dmy or mdy.").Guessing("date-order", "dmy")
                : sheet.Error(row, column, $"{InputException.Quote(row[column])} is no whole day. {Remedy}");
        }

        if (found is not [var first, var last]) return [.. found.SelectMany(cell => cell.Days!)];
        if (last.Column.Says(Vocabulary.Finish, Vocabulary.To) || last.Column.Words is ["bis" or "last", ..])
            return Range(first.Days![0], last.Days![^1]) ?? throw sheet.Error(row, last.Column.Index, $"this is not the end of a range. {Remedy}");
        var hasName = last.Column.Heading.Length > 0 || row.Cells.Any(cell => cell.Length > 0 && !cell.Any(char.IsDigit));
        return hasName && first.Days![0] != last.Days![0]
            ? throw sheet.Error(row, $"two dates may be two holidays, or the ends of one. {Remedy}")
            : [.. first.Days!, .. last.Days!];
    }

    // One date such as 3/15/2027 shows the order of all.
    private static DateOrder OrderOf(IEnumerable<string> cells, ReadOptions options)
    {
        if (options.DateOrder != DateOrder.Auto) return options.DateOrder;
        DateOrder[] orders = [DateOrder.Dmy, DateOrder.Mdy];
        var possible = cells.Select(cell => Array.FindAll(orders, order => DaysAt(cell, order) is not null)).Where(fitting => fitting.Length == 1);
        return possible.Select(fitting => fitting[0]).Distinct().ToList() is [var only] ? only : DateOrder.Auto;
    }

    // A cell may also hold the holiday's name after its date, but no second date and no hour.
    private static List<DateOnly>? DaysAt(string cell, DateOrder order) => DaysIn(cell, order)
        ?? (cell.Split(' ', 2) is [var date, var rest] && !DateShape().IsMatch(rest) && !Hour().IsMatch(rest) ? DaysIn(date, order) : null);

    private static List<DateOnly>? DaysIn(string text, DateOrder order)
    {
        DateOnly? Day(string end) => Dates.Parse(end, order) is { Date: { } date, Days: 1 } moment && (moment.Clock ?? default) == default
            ? DateOnly.FromDateTime(date)
            : null;
        if (Dates.Parse(text, order) is { Date: { } begin, Days: > 1 and var length })
            return Range(DateOnly.FromDateTime(begin), DateOnly.FromDateTime(begin).AddDays(length - 1));
        return RangeMark().Split(text).Select(Day).ToList() is { Count: <= 2 } ends && ends[0] is { } first && ends[^1] is { } last
            ? Range(first, last)
            : null;
    }

    private static List<DateOnly>? Range(DateOnly first, DateOnly last) => last.DayNumber - first.DayNumber is >= 0 and <= LongestRange and var days
        ? [.. Enumerable.Range(0, days + 1).Select(first.AddDays)]
        : null;

    [GeneratedRegex("""[,;\t](?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex Separator();

    [GeneratedRegex(@" ?\.\. ?| (?:-|–|to|bis) ")]
    private static partial Regex RangeMark();

    [GeneratedRegex("[0-9][-/.][0-9]{1,2}[-/.][0-9]")]
    private static partial Regex DateShape();

    [GeneratedRegex("[0-9]:[0-9]{2}")]
    private static partial Regex Hour();
}
