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

    /// <summary>What the filled cells say, each text once.</summary>
    public List<string> Texts => field ??= [.. Filled.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The cells' numbers, near enough to judge their size; empty unless all that are filled are numbers.</summary>
    public List<decimal> Numbers => field ??= Filled.TrueForAll(cell => cell.Kind == CellKind.Number)
        ? Filled.ConvertAll(cell => CellNumbers.Roughly(cell)!.Value)
        : [];

    public bool HasValues => rows.Any(row => row[index].Length > 0);

    /// <summary>Whether all rows say the same, so that the column cannot tell them apart.</summary>
    public bool IsConstant => rows.All(row => Labels.Same(row[index], rows[0][index]));

    /// <summary>Its heading, or its number if it has none.</summary>
    public string Title => Heading.Length > 0 ? Heading : Name;

    public bool IsUnique => Cells.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).Count() == Cells.Count;

    /// <summary>What names it in an option: its heading, or its number where that would not do.</summary>
    public string Name => Heading.Length > 0 && !Heading.Contains('=', StringComparison.Ordinal) && header!.Find(Heading) == index
        ? Heading
        : OptRec.Numbers.Format(index + 1);

    /// <summary>The columns that have a heading or a value.</summary>
    public static List<ListColumn> AllOf(Sheet sheet, Row? header, IReadOnlyList<Row> rows)
    {
        var width = Math.Max(header?.Width ?? 0, rows.Max(row => row.Width));
        return [.. Enumerable.Range(0, width).Select(at => new ListColumn(sheet, header, rows, at))];
    }

    /// <summary>The same column of other rows.</summary>
    public ListColumn Of(IReadOnlyList<Row> others) => new(sheet, header, others, index);

    public bool Says(params IReadOnlySet<string>[] lists) => lists.Any(words => Words.Exists(words.Contains));

    public bool Mostly(Func<Cell, bool> test) => 2 * Cells.Count(test) > Cells.Count;

    public InputException Error(int row, string message) => sheet.Error(rows[row], index, message);

    /// <summary>An error about the whole column.</summary>
    public InputException Error(string message) => sheet.Error(header ?? rows[0], index, message);
}
