using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>Where a sheet comes from.</summary>
internal enum SheetFormat
{
    Text,
    Workbook,
    Json,
}

/// <summary>
/// A grid of cells from a text file, a workbook or JSON. Its rows stream from the file each time that they are enumerated, cleaned,
/// and without the empty rows and the empty cells at a row's end.
/// </summary>
internal sealed class Sheet
{
    /// <summary>How <see cref="Ignored"/> begins for a column.</summary>
    public const string TheColumn = "the column";

    private const string ForAll = "*";
    private const int HeadRows = 50;
    private readonly Func<IEnumerable<Row>> source;
    private readonly List<(Row Header, int Column, string[] Values)> filters = [];
    private readonly List<(Row Header, int Column)> hidden = [];
    private readonly int margin;
    private int front;

    public Sheet(string name, SheetFormat format, long bytes, Func<IEnumerable<Row>> source)
    {
        (Name, Format, Bytes, this.source) = (name, format, bytes, source);
        Head = ReadHead();

        // Empty columns to the left of the table.
        margin = Head.Where(row => row.Filled > 1)
            .Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        if (margin > 0 && Head.Count > 2 && format != SheetFormat.Json) Head = ReadHead();
        else margin = 0;
    }

    /// <summary>The file, and the sheet if it has several.</summary>
    public string Name { get; }

    public SheetFormat Format { get; }

    /// <summary>The sheet's name in its workbook, or its member's in JSON.</summary>
    public string? Tab { get; init; }

    /// <summary>The unpacked size of the file, which bounds how many cells it can hold.</summary>
    public long Bytes { get; }

    /// <summary>Whether the file's style suggests that 1.234 could mean a thousand and more.</summary>
    public bool PointIsDoubtful { get; init; }

    /// <summary>Whether the file's reader cannot tell an error cell from a blank one.</summary>
    public bool BlanksAreDoubtful { get; init; }

    /// <summary>Whether a workbook's serial dates count from 1904; null where its format does not tell us.</summary>
    public bool? CountsFrom1904 { get; init; } = false;

    /// <summary>The rows of a workbook that a filter hides.</summary>
    public IReadOnlySet<long> HiddenLines { get; init; } = new HashSet<long>();

    /// <summary>The layout and the unit, where the file's own structure gives them.</summary>
    public (TableLayout Layout, Unit? Unit) Given { get; set; }

    /// <summary>The first rows, among which any header stands.</summary>
    public IReadOnlyList<Row> Head { get; private set; }

    /// <summary>The rows and columns that a reader left out, in words.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>What stands beside the table on its sheet, in words.</summary>
    public List<string> Beside { get; private init; } = [];

    /// <summary>The headings by which rows are kept, each with its value.</summary>
    public List<KeyValuePair<string, string>> Filters { get; } = [];

    /// <summary>The headings of the columns that <see cref="Hide"/> has emptied.</summary>
    public List<string> Hidden { get; } = [];

    /// <summary>How many columns of the file lie to the left of its source's.</summary>
    private int Offset { get; init; }

    public IEnumerable<Row> Rows
    {
        get
        {
            foreach (var raw in source())
            {
                var cells = raw.Cells;
                for (var i = 0; i < cells.Length; i++) cells[i] = Labels.Clean(cells[i]);
                var end = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
                if (end == 0) continue;
                var row = raw.Slice(Math.Min(margin, Array.FindIndex(cells, cell => cell.Length > 0)), end);
                if (filters.Count > 0 && !Passes(row)) continue;
                foreach (var (header, column) in hidden) row = row.Line < header.Line ? row : row.With(column, "");
                if (row.Width > 0) yield return front == 0 ? row : row.WithFirst(front);
            }
        }
    }

    /// <summary>From now on, keeps only the rows that <c>--where</c> asks for, under those of its headings that the sheet has.</summary>
    public void Keep(ReadOptions options)
    {
        foreach (var (heading, value) in options.Where ?? Enumerable.Empty<KeyValuePair<string, string>>())
            Keep(Labels.Clean(heading), Labels.Clean(value));
    }

    /// <summary>Whether a row was kept only because it has a * under a heading by which rows are chosen.</summary>
    public bool IsForAll(Row row) => filters.Exists(filter => row[filter.Column] == ForAll);

    /// <summary>From now on, the columns of <c>--ignore-columns</c> are empty.</summary>
    public void Hide(ReadOptions options)
    {
        if (options.IgnoreColumns is null) return;
        if (Head.FirstOrDefault(row => IsHeading(row, Array.FindIndex(row.Cells, options.Ignores))) is not { } header) return;
        foreach (var (column, heading) in header.Cells.Index().Where(cell => options.Ignores(cell.Item)))
        {
            hidden.Add((header, column));
            Hidden.Add(heading);
        }

        Head = ReadHead();
    }

    /// <summary>Some of its rows or columns as a sheet of their own, with the same addresses.</summary>
    public Sheet Part(Func<IEnumerable<Row>> rows, int firstColumn = 0) => new(Name, Format, Bytes, rows)
    {
        Offset = Offset + margin + firstColumn,
        Tab = Tab,
        PointIsDoubtful = PointIsDoubtful,
        BlanksAreDoubtful = BlanksAreDoubtful,
        HiddenLines = HiddenLines,
        CountsFrom1904 = CountsFrom1904,
        Given = Given,
        Beside = [.. Beside],
    };

    public Sheet Columns(int first, int end) =>
        Part(() => Rows.Where(row => row.Width > first).Select(row => row.Slice(first, Math.Min(end, row.Width))), first);

    /// <summary>From now on, shows a column before all others.</summary>
    public void MoveToFront(int column)
    {
        front = column;
        Head = ReadHead();
    }

    /// <summary>A person who sees a filtered sheet may think that the hidden rows are gone.</summary>
    public IEnumerable<string> HiddenRowsWarning(IEnumerable<Row> used)
    {
        if (HiddenLines.Count == 0 || used.Where(row => HiddenLines.Contains(row.Line)).ToList() is not [var first, ..] hidden) yield break;
        yield return $"{Name}: {Show.Count(hidden.Count, "hidden row")}, from line {first.Line}, are read too. "
            + "To leave rows out, delete them or pass --where.";
    }

    public void Skip(Row row, string? why = null)
    {
        var text = InputException.Quote(row.Cells.First(cell => cell.Length > 0));
        Ignored.Add(why is null ? $"line {row.Line} ({text})" : $"line {row.Line} ({text}, {why})");
    }

    public void SkipColumn(string heading) => Ignored.Add($"{TheColumn} {InputException.Quote(heading)}");

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(Row row, string message) =>
        Format == SheetFormat.Json ? Error(Entry(row) + message) : InputException.At(Name, row.Line, message);

    public InputException Error(Row row, int column, string message) =>
        Error(row, Format == SheetFormat.Json ? message : $"cell {Address(row, column)}: {message}");

    public static string ColumnName(int column) => (column >= 26 ? ColumnName((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public string Address(Row row, int column) => $"{ColumnName(InFile(column))}{row.Line}";

    // The header that JSON's keys make is line 0.
    private static string Entry(Row row) => row.Line == 0 ? "" : $"entry {row.Line}: ";

    private int InFile(int column) => Offset + margin + (column > front ? column : column == 0 ? front : column - 1);

    private List<Row> ReadHead() => [.. Rows.Take(HeadRows)];

    // A heading of another file may be a value here, such as X or a product. It then stands in a row of values, below its own heading.
    private bool IsHeading(Row row, int column)
    {
        if (column < 0 || row.Filled < 2) return false;
        var holdsValues = row.From(0).Any(cell => cell.IsQuantity || cell.Kind == CellKind.Forbidden || YesNo.IsWord(cell));
        return !holdsValues || !Head.Any(above => above.Line < row.Line && above.Filled > 1 && above[column].Length > 0);
    }

    private void Keep(string heading, string value)
    {
        var hasOneColumn = Head.All(row => row.Filled == 1);
        if (Head.FirstOrDefault(row => row.Find(heading) >= 0 && (row.Filled > 1 || hasOneColumn)) is not { } header) return;
        var column = header.Find(heading);
        var found = Rows.Where(row => row.Line > header.Line).Select(row => row[column]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string[] values = found.Contains(value) ? [value] : [.. value.Split('|').Select(Labels.Clean)];
        if (!values.Any(found.Contains) && !found.Contains(ForAll))
            throw Error(header, column, $"no row has {InputException.Quote(value)} here. Pass --where with one of {Labels.List(found)}.");

        filters.Add((header, column, values));
        Filters.Add(new(header[column], value));
        Head = ReadHead();
    }

    private bool Passes(Row row)
    {
        foreach (var (header, column, values) in filters)
        {
            var isNote = row.Filled <= 1 && header.Filled > 1;
            if (row.Line <= header.Line || isNote) continue;

            // A row that names no machine may hold for all of them, or for the one above it.
            if (row[column].Length == 0 && !row.Cells.Any(cell => Headings.Has(cell, Vocabulary.Total)))
                throw Error(row, column, "the cell is blank, so --where cannot tell whether to keep the row. Fill it in, or write *.");
            if (!values.Contains(row[column], StringComparer.OrdinalIgnoreCase) && row[column] != ForAll) return false;
        }

        return true;
    }
}
