using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>Reads a file of holidays: a row for each day or range, or a calendar that says which days are worked.</summary>
internal static partial class HolidayFile
{
    private static readonly HashSet<string> Working =
        WordSet.Phrases("working|work|workday|working day|workingday|business|open|arbeitstag|laborable");

    private static readonly HashSet<string> Resting = WordSet.Words("holiday closed off free shutdown nonworking feiertag festivo férié");

    public static Holidays Read(InputFile file, ReadOptions options)
    {
        var sheet = file.IsWorkbook || JsonSheets.Recognises(file) ? ChooseSheet(file) : SplitLines(file);
        sheet.Keep(options);
        var (header, rows) = FindRows(sheet);
        var choice = new ColumnChoice(sheet, new("--holidays", null, []), header, rows, options);
        var dates = new HolidayDates(choice, options);
        var (kinds, isFree) = FreeDays(choice, rows.Count);
        var days = rows.ConvertAll(dates.DaysOf).Where((_, row) => isFree[row]).SelectMany(each => each).ToHashSet();
        if (kinds is null) DoubtCalendar(choice, days);
        var roles = dates.Columns.Select(column => ("date", (int?)column.Index)).Append(("kind", kinds?.Index));
        return new(days, FileAccount.Of(FileKind.Holidays, choice, roles));
    }

    private static Sheet ChooseSheet(InputFile file)
    {
        static bool MeansHolidays(string word) => word is "holidays" or "calendar" or "feiertage" || Resting.Contains(word);
        var source = SheetSource.Of(file);
        return source.Open(source.Choose(name => Headings.Words(name).Exists(MeansHolidays)) ?? throw file.Error(
            $"none of the sheets {Labels.List(source.Names)} is called 'holidays'. Call the list of holidays so."));
    }

    // Lines of a text file differ in their cells and even in their separators, so they are split one by one.
    private static Sheet SplitLines(InputFile file)
    {
        static string[] Cells(string line) => line.Count('"') % 2 == 0 ? Separator().Split(line) : line.Split(',', ';', '\t');
        static Row Split(string line, int at) => new(at + 1, Array.ConvertAll(Cells(line), cell => Labels.Clean(cell).Trim('"')));
        var lines = file.ReadAll().ReplaceLineEndings("\n").Split('\n');
        return new(file.Name, SheetFormat.Text, file.Length, () => lines.Select(Split).Where(row => !row[0].StartsWith('#')));
    }

    // Above the first date stand titles and a header. The header has no digit, and a title with one is not shaped like a date.
    private static (Row? Header, List<Row> Rows) FindRows(Sheet sheet)
    {
        static bool HasDigit(Row row) => row.Cells.Any(cell => cell.Any(char.IsDigit));
        var all = sheet.Rows.ToList();
        var top = all.TakeWhile(row => !row.Cells.Any(cell => WholeDays.LooksLikeDate(cell) || WholeDays.AreIn(cell))).ToList();
        var header = top.LastOrDefault(row => !HasDigit(row));
        bool FillsColumns(Row row) => header is { Filled: > 1 } && row.Filled > 1 && !row.Cells.SequenceEqual(header.Cells);
        List<Row> rows = [];
        foreach (var (at, row) in all.Index())
        {
            if (at >= top.Count && (HasDigit(row) || FillsColumns(row))) rows.Add(row);
            else if (row != header) sheet.Skip(row);
        }

        return rows.Count > 0 ? (header, rows) : throw sheet.Error($"the file has no date. {WholeDays.Remedy}");
    }

    /// <summary>The column that says which days are worked, if there is one, and for each row whether it is free.</summary>
    private static (ListColumn? Column, List<bool> IsFree) FreeDays(ColumnChoice choice, int rows)
    {
        foreach (var column in choice.Free)
        {
            var isNegated = column.Says(PlanningWords.Unable) || column.Words is ["no", _, ..];
            var yesIsFree = column.Says(Resting) != isNegated;
            if (YesNo.IsMeant(column) && column.Says(Working, Resting))
                return (column, YesNo.Require(column).ConvertAll(isYes => isYes == yesIsFree));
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
        static bool TellsDaysApart(ListColumn column) => !column.IsConstant
            && (YesNo.Read(column) is not null || column.Numbers.Contains(0) || column.Cells.Exists(cell => Resting.Contains(cell.Text)));
        var marks = choice.Free.Find(TellsDaysApart);
        if (days.Count < FewestDays || !isGapless || marks is null) return;
        var ignore = new Advice("ignore-columns", marks.Title);
        throw marks.Error($"this may say which days are worked. If so, give yes or no under 'working day'; if not, pass {ignore}.")
            .Guessing(ignore);
    }

    // A separator that is outside quotation marks.
    [GeneratedRegex("""[,;\t](?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex Separator();
}
