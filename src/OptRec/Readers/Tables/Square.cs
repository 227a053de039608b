using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Where a square's setups stand. Products take the order of the rows.</summary>
/// <param name="Labels">Each product's label.</param>
/// <param name="Rows">The start of each product's row.</param>
/// <param name="Columns">Each product's column.</param>
/// <param name="Others">The rows that hold no setups, the header among them.</param>
internal sealed record Square(IReadOnlyList<string> Labels, IReadOnlyList<Row> Rows, int[] Columns, IReadOnlyList<Row> Others)
{
    public TableLayout Layout { get; init; } = TableLayout.Labelled;

    public Row? Header { get; init; }

    /// <summary>How many of the header's cells stand before its labels.</summary>
    public int CornerWidth { get; init; }

    public int LabelColumn { get; init; }

    /// <summary>The column from which on no number may stand.</summary>
    public int End { get; init; } = int.MaxValue;

    /// <summary>The words that all rows' labels, and all columns', begin or end with.</summary>
    public (string OfRows, string OfColumns)? LabelCaptions { get; init; }

    public SetupTable Read(Sheet sheet, ReadOptions options)
    {
        var direction = Direction.Of(options) ?? Captions.FindDirection(sheet, this);
        var cells = new SetupCells(sheet, options, Labels, [.. Captions.UnitTexts(this)]);
        foreach (var row in Others.Where(row => row != Header && !row.Cells.All(cell => cell.Length == 0 || Captions.IsCaption(cell))))
            sheet.Skip(row);

        var own = 0;
        foreach (var row in sheet.Rows.Where(row => own < Rows.Count && row.Line == Rows[own].Line))
        {
            if (row.From(End).Any(cell => cell.IsQuantity))
            {
                throw sheet.Error(
                    row, End,
                    "the row has more numbers than the header has labels. Remove the extra cells, or quote numbers that hold a comma.");
            }

            for (var other = 0; other < Columns.Length; other++)
            {
                if (direction.RowsAreTo) cells.Read(other, own, row, Columns[other]);
                else cells.Read(own, other, row, Columns[other]);
            }

            own++;
        }

        if (options.Mirror) cells.Grid.Mirror();
        return cells.Build(Layout, direction, []);
    }
}
