namespace OptRec.Readers.Cells;

/// <summary>A row of a sheet. Where the file gives a cell's type, that is kept; any other cell is typed by its text.</summary>
/// <param name="Line">The line or row number.</param>
/// <param name="Cells">Each cell's text.</param>
/// <param name="Typed">The cells that the file holds as something other than text.</param>
internal sealed record Row(long Line, string[] Cells, Cell?[]? Typed = null)
{
    public int Width => Cells.Length;

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public static Row Of(long line, IReadOnlyList<Cell> cells) =>
        new(line, [.. cells.Select(cell => cell.Text)], [.. cells.Select(cell => cell.Kind == CellKind.Text ? null : (Cell?)cell)]);

    public Cell At(int column) => TypedAt(column) ?? Cell.Of(this[column]);

    public Cell? TypedAt(int column) => Typed is not null && (uint)column < (uint)Typed.Length ? Typed[column] : null;

    public IEnumerable<Cell> From(int column) => Enumerable.Range(column, Math.Max(0, Width - column)).Select(At);

    public Row Slice(int start, int end) => start == 0 && end == Width ? this : new(Line, Cells[start..end], Typed?[start..end]);

    /// <summary>The same row with other text in a cell, and without empty cells at its end.</summary>
    public Row With(int column, string text)
    {
        if (column >= Width) return this;
        string[] cells = [.. Cells];
        Cell?[]? typed = Typed is null ? null : [.. Typed];
        cells[column] = text;
        typed?[column] = null;
        return new Row(Line, cells, typed).Slice(0, Array.FindLastIndex(cells, cell => cell.Length > 0) + 1);
    }

    public Row WithFirst(int column)
    {
        var order = Enumerable.Range(0, Width).Where(other => other != column).Prepend(column).ToList();
        return new(Line, [.. order.Select(at => this[at])], [.. order.Select(TypedAt)]);
    }

    /// <summary>The column of a heading, or -1.</summary>
    public int Find(string heading) => Array.FindIndex(Cells, cell => Labels.Same(cell, heading));
}
