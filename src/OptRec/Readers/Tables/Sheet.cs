namespace OptRec.Readers.Tables;

/// <summary>A row that is not empty: cleaned cells, without the empty ones at its end.</summary>
internal sealed record Row(long Line, string[] Cells)
{
    public int Width => Cells.Length;

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>A grid of text from a CSV file or a workbook. Its rows stream from the file each time that they are enumerated.</summary>
internal sealed class Sheet
{
    private const int HeadRows = 50;
    private readonly Func<IEnumerable<(long Line, string[] Cells)>> source;
    private readonly List<string> skipped = [];
    private readonly int margin;
    private int skippedCount;

    public Sheet(string name, long bytes, bool pointIsDoubtful, Func<IEnumerable<(long Line, string[] Cells)>> source)
    {
        (Name, Bytes, PointIsDoubtful, this.source) = (name, bytes, pointIsDoubtful, source);
        Head = [.. Rows.Take(HeadRows)];

        // Empty columns to the left of the table.
        margin = Head.Where(row => row.Filled > 1)
            .Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        if (margin > 0 && Head.Count > 2) Head = [.. Rows.Take(HeadRows)];
        else margin = 0;
    }

    /// <summary>The file, and the sheet if it has several.</summary>
    public string Name { get; }

    /// <summary>The unpacked size of the file, which bounds how many cells it can hold.</summary>
    public long Bytes { get; }

    /// <summary>Whether the file's style suggests that 1.234 could mean a thousand and more.</summary>
    public bool PointIsDoubtful { get; }

    /// <summary>The first rows, among which any header stands.</summary>
    public IReadOnlyList<Row> Head { get; }

    public IEnumerable<Row> Rows
    {
        get
        {
            foreach (var (line, cells) in source())
            {
                for (var i = 0; i < cells.Length; i++) cells[i] = Labels.Clean(cells[i]);
                var end = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
                if (end > 0) yield return new Row(line, cells[Math.Min(margin, Array.FindIndex(cells, cell => cell.Length > 0))..end]);
            }
        }
    }

    /// <summary>The warning that names what was skipped, or null.</summary>
    public string? Warning => skippedCount == 0
        ? null
        : $"{Name}: skipped "
            + $"{string.Join(", ", skipped)}{(skippedCount > skipped.Count ? $" and {skippedCount - skipped.Count} more" : "")}: "
            + "not part of the table.";

    public void Skip(Row row) => Skip($"line {row.Line} ({InputException.Quote(row.Cells.First(cell => cell.Length > 0))})");

    public void Skip(string what)
    {
        if (++skippedCount <= 20) skipped.Add(what);
    }

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(Row row, string message) => InputException.At(Name, row.Line, message);

    public InputException Error(Row row, int column, string message) =>
        Error(row, $"cell {ColumnName(column + margin)}{row.Line}: {message}");

    private static string ColumnName(int column) => (column >= 26 ? ColumnName((column / 26) - 1) : "") + (char)('A' + (column % 26));
}
