using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>The cells that mark a forbidden switch: X and its like, and what the user names. -1 also matches -1.0.</summary>
internal sealed class ForbiddenMarks(IReadOnlyList<string>? named)
{
    private readonly List<Cell> marks = [.. (named ?? []).Select(mark => Cell.Of(Labels.Clean(mark)))];

    /// <summary>Whether the user has named any.</summary>
    public bool Any => marks.Count > 0;

    public bool Match(Cell cell) => cell.Kind == CellKind.Forbidden || (Any && marks.Exists(mark => Same(mark, cell)));

    /// <summary>Whether a cell says yes where the user has named no as a mark, or the reverse.</summary>
    public bool IsOpposite(Cell cell) =>
        YesNo.IsWord(cell) && marks.Exists(mark => YesNo.IsWord(mark) && YesNo.Of(mark.Text) != YesNo.Of(cell.Text));

    private static bool Same(Cell mark, Cell cell) =>
        Labels.Same(mark.Text, cell.Text)
        || (mark.IsQuantity && mark.Kind == cell.Kind && CellNumbers.Roughly(mark) == CellNumbers.Roughly(cell));
}
