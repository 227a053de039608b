namespace OptRec.Readers.Cells;

/// <summary>Reads cells that say yes or no: in words, as 1 and 0, or as a tick beside blanks.</summary>
internal static class YesNo
{
    private static readonly HashSet<string> Yes =
        WordSet.Words("yes y true t 1 1.0 ja j wahr oui vrai sí si sim verdadero да ok ✓ ✔ ☑");
    private static readonly HashSet<string> No = WordSet.Words("no n false f 0 0.0 nein falsch non faux não nao falso нет ✗ ✘ ☐");

    /// <summary>Null for anything else, and for an X, which may be a tick or a cross.</summary>
    public static bool? Of(string text) => Yes.Contains(text) ? true : No.Contains(text) ? false : null;

    /// <summary>Whether a cell says it in a word or a sign, and not by a number.</summary>
    public static bool IsWord(Cell cell) => cell.Kind != CellKind.Number && Of(cell.Text) is not null;

    /// <summary>Each row's answer, or null if some cell holds anything else.</summary>
    public static List<bool>? Read(ListColumn column) => Read([column])?[0];

    /// <summary>Whether most of a column's values say yes or no, so that the others are slips.</summary>
    public static bool IsMeant(ListColumn column) => column.Filled.Count > 0 && (column.Numbers.Count > 0
        ? column.Filled.TrueForAll(IsAnswer)
        : 2 * column.Filled.Count(IsAnswer) >= column.Filled.Count);

    /// <summary>Each row's answer in a column that must have one.</summary>
    public static List<bool> Require(ListColumn column)
    {
        var row = Math.Max(0, column.Cells.FindIndex(cell => cell.Kind != CellKind.Blank && !IsAnswer(cell)));
        return Read(column) ?? throw column.Error(row, $"{InputException.Quote(column.Cells[row].Text)} is neither yes nor no. Give one.");
    }

    /// <summary>The same for columns that belong together. A blank or an X says the opposite of what the other cells say.</summary>
    public static List<List<bool>>? Read(IReadOnlyList<ListColumn> columns)
    {
        var filled = columns.SelectMany(column => column.Filled).ToList();
        if (filled.Count == 0 || !filled.TrueForAll(IsAnswer)) return null;
        var hasYes = filled.Exists(cell => Of(cell.Text) == true);
        var blankIsYes = filled.TrueForAll(cell => Of(cell.Text) == false);
        bool Answer(Cell cell) => Of(cell.Text) ?? (IsCross(cell) ? !hasYes : blankIsYes);
        return [.. columns.Select(column => column.Cells.ConvertAll(Answer))];
    }

    private static bool IsCross(Cell cell) => cell.Text is "x" or "X" or "×";

    private static bool IsAnswer(Cell cell) => IsCross(cell) || Of(cell.Text) is not null;
}
