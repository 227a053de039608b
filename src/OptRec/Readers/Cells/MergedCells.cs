using ExcelDataReader;

namespace OptRec.Readers.Cells;

/// <summary>Repeats a merged cell in the places that it covers, as the rows go by. Text is only repeated downwards.</summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly ILookup<int, CellRange> startingAt = ranges.ToLookup(range => range.FromRow);
    private readonly List<(CellRange Range, Cell Cell)> open = [];

    public void Fill(int row, Cell[] cells)
    {
        // Ranges never overlap in a sound file, so a row has no more of them than cells.
        open.RemoveAll(entry => entry.Range.ToRow < row);
        var starting = startingAt[row].Where(range => (uint)range.FromColumn < (uint)cells.Length).Take(cells.Length - open.Count);
        open.AddRange(starting.Select(range => (range, cells[range.FromColumn])).ToList());
        foreach (var (range, cell) in open)
        {
            // Across the columns, a title would look like a header of equal labels.
            var isCaption = cell.Kind == CellKind.Text && Cell.Of(Labels.Clean(cell.Text)).Kind == CellKind.Text;
            var last = isCaption ? range.FromColumn : Math.Min(range.ToColumn, cells.Length - 1);
            for (var column = range.FromColumn; column <= last; column++) cells[column] = cell;
        }
    }
}
