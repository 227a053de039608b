using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace OptRec.Writers;

/// <summary>Writes .xlsx workbooks in which text stays text, under a bold heading row that stays in view.</summary>
internal sealed partial class WorkbookFile
{
    // Excel's limits.
    public const int MostRows = 1_048_576, MostColumns = 16_384, MostCharacters = 32_767;

    // Widths are in characters. Longer text wraps.
    private const int Narrowest = 6, Widest = 50, Margin = 3;

    // In points. The tallest row is Excel's limit.
    private const int LineHeight = 15, Tallest = 409;
    private const string ToTheMinute = "yyyy-mm-dd hh:mm", ToTheSecond = "yyyy-mm-dd hh:mm:ss", AsText = "@";

    // Spreadsheets disagree on earlier days, since Excel takes 1900 for a leap year.
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    private readonly Spreadsheet book;
    private readonly StyleId textHeading, numberHeading, text, number, minute, second;

    private WorkbookFile(Spreadsheet book)
    {
        this.book = book;
        textHeading = AddStyle(AsText, isBold: true);
        numberHeading = AddStyle(AsText, isBold: true, HorizontalAlignment.Right);
        text = AddStyle(AsText);
        number = AddStyle(format: null);
        minute = AddStyle(ToTheMinute);
        second = AddStyle(ToTheSecond);
    }

    /// <summary>Writes the file whole or not at all.</summary>
    public static void Write(string path, IEnumerable<WorkbookSheet> sheets) =>
        AtomicFile.WriteBytes(path, stream => Write(stream, sheets));

    /// <summary>Leaves the stream open.</summary>
    public static void Write(Stream stream, IEnumerable<WorkbookSheet> sheets) => WriteAsync(stream, sheets).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<WorkbookSheet> sheets)
    {
        // Some readers place a cell only by its reference.
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, DocumentProperties = null };
        using var book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        var file = new WorkbookFile(book);
        foreach (var sheet in sheets) await file.AddAsync(sheet).ConfigureAwait(false);
        await book.FinishAsync().ConfigureAwait(false);
    }

    private static List<object?[]> RowsThatFit(WorkbookSheet sheet)
    {
        var rows = sheet.Rows.Take(MostRows).ToList();
        InputException.Require(
            rows.Count < MostRows, $"The sheet '{sheet.Name}' needs more than the {MostRows} rows of a workbook. Write a .csv file.");
        InputException.Require(
            sheet.Headings.Count <= MostColumns && rows.TrueForAll(row => row.Length <= MostColumns),
            $"The sheet '{sheet.Name}' needs more than the {MostColumns} columns of a workbook. Write a .csv file.");
        return rows;
    }

    private static List<Column> Measure(IReadOnlyList<string> headings, List<object?[]> rows)
    {
        var columns = headings.Select(heading => new Column(heading.Length, HasText: false, HasSeconds: false)).ToList();
        foreach (var row in rows)
        {
            while (columns.Count < row.Length) columns.Add(default);
            for (var at = 0; at < row.Length; at++) columns[at] = columns[at].With(row[at]);
        }

        return columns;
    }

    // LibreOffice does not make a row taller for its wrapped text by itself.
    private static RowOptions? HeightOf(object?[] row)
    {
        static int LinesOf(string text) => text.Split('\n').Sum(line => 1 + (line.Length / (Widest - Margin)));
        var lines = row.OfType<string>().Select(LinesOf).DefaultIfEmpty().Max();
        return lines > 1 ? new() { Height = Math.Min(lines * LineHeight, Tallest) } : null;
    }

    /// <summary>Text that XML and a cell can hold. It keeps its line breaks.</summary>
    private static string Storable(string value)
    {
        var lines = value.ReplaceLineEndings("\n").Split('\n').Select(Show.Plain);
        var plain = CharacterCode().Replace(string.Join('\n', lines), "_x005F_");
        if (plain.Length <= MostCharacters) return plain;
        var kept = plain[..(MostCharacters - 1)];
        return (char.IsHighSurrogate(kept[^1]) ? kept[..^1] : kept) + "…";
    }

    // A spreadsheet reads _x0041_ as the letter A, unless the first underscore is itself written in that way.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private StyleId AddStyle(string? format, bool isBold = false, HorizontalAlignment side = HorizontalAlignment.None)
    {
        var style = new Style { Format = format is null ? null : NumberFormat.Custom(format) };
        style.Font.Bold = isBold;
        style.Alignment.Horizontal = side;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = format == AsText;
        return book.AddStyle(style);
    }

    private async Task AddAsync(WorkbookSheet sheet)
    {
        var rows = RowsThatFit(sheet);
        var columns = Measure(sheet.Headings, rows);
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (at, column) in columns.Index()) options.Column(at + 1).Width = Math.Clamp(column.Width + Margin, Narrowest, Widest);
        await book.StartWorksheetAsync(sheet.Name, options).ConfigureAwait(false);

        var headings = sheet.Headings.Select((name, at) => new Cell(Storable(name), columns[at].HasText ? textHeading : numberHeading));
        await book.AddRowAsync(headings.ToArray()).ConfigureAwait(false);
        foreach (var row in rows)
        {
            var cells = row.Select((value, at) => CellOf(value, columns[at])).ToArray();
            await book.AddRowAsync(cells, HeightOf(row)).ConfigureAwait(false);
        }
    }

    private Cell CellOf(object? value, Column column) => value switch
    {
        null or "" => default,
        string words => new(Storable(words), text),
        decimal amount => new(amount, number),
        int count => new(count, number),
        long count => new(count, number),
        DateTime moment when moment < FirstDate => new(moment.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), text),
        DateTime moment => new(moment, column.HasSeconds ? second : minute),
        _ => throw new ArgumentException($"A cell cannot hold {value}.", nameof(value)),
    };

    /// <summary>What the cells of a column need.</summary>
    private readonly record struct Column(int Width, bool HasText, bool HasSeconds)
    {
        public Column With(object? value) => new(
            Math.Max(Width, WidthOf(value)), HasText || value is string { Length: > 0 }, HasSeconds || value is DateTime { Second: > 0 });

        private static int WidthOf(object? value) => value switch
        {
            DateTime moment => (moment.Second == 0 ? ToTheMinute : ToTheSecond).Length,
            decimal amount => Numbers.Format(amount).Length,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Length ?? 0,
        };
    }
}
