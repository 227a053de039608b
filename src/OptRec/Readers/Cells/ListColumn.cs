namespace OptRec.Readers.Cells;

/// <summary>One column of a list, with its heading and its cells, by both of which it is judged.</summary>
internal sealed class ListColumn(Sheet sheet, Row? header, IReadOnlyList<Row> rows, int index)
{
    public Sheet Sheet => sheet;

    public IReadOnlyList<Row> Rows => rows;

    public int Index => index;

    public string Heading { get; } = header?[index] ?? "";

    public List<string> Words => field ??= Headings.Words(Heading);

    public List<Cell> Cells => field ??= [.. rows.Select(row => row.At(index))];

    public List<Cell> Filled => field ??= Cells.FindAll(cell => cell.Kind != CellKind.Blank);

    /// <summary>The cells' numbers, near enough to judge their size; empty unless all that are filled are numbers.</summary>
    public List<decimal> Numbers => field ??= Filled.TrueForAll(cell => cell.Kind == CellKind.Number)
        ? Filled.ConvertAll(cell => CellNumbers.Roughly(cell)!.Value)
        : [];

    public bool IsUnique => Cells.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).Count() == Cells.Count;

    /// <summary>What names it in an option: its heading, or its number where that would not do.</summary>
    public string Name => Heading.Length > 0 && !Heading.Contains('=', StringComparison.Ordinal) && header!.Find(Heading) == index
        ? Heading
        : OptRec.Numbers.Format(index + 1);

    /// <summary>The columns that have a heading or a value.</summary>
    public static List<ListColumn> AllOf(Sheet sheet, Row? header, IReadOnlyList<Row> rows) =>
        [.. Enumerable.Range(0, Math.Max(header?.Width ?? 0, rows[0].Width)).Select(at => new ListColumn(sheet, header, rows, at))];

    public bool Says(params IReadOnlySet<string>[] lists) => lists.Any(words => Words.Exists(words.Contains));

    public bool Mostly(Func<Cell, bool> test) => 2 * Cells.Count(test) > Cells.Count;

    public InputException Error(int row, string message) => sheet.Error(rows[row], index, message);

    /// <summary>An error about the whole column.</summary>
    public InputException Error(string message) => sheet.Error(header ?? rows[0], index, message);
}
