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

    /// <summary>The rows of states that a machine starts in, which have no column.</summary>
    public IReadOnlyList<Row> StartRows { get; init; } = [];

    // Without a corner cell, the header's labels stand one column to the left of their setups.
    private IEnumerable<int> Corner => CornerWidth < Columns.Min() ? Columns.Select(column => column - 1) : [];

    public SetupTable Read(Sheet sheet, ReadOptions options)
    {
        var direction = Direction.Of(options) ?? Captions.FindDirection(sheet, this);
        List<string> states = [.. StartRows.Select(row => row[LabelColumn])];
        if (states.Count > 0 && direction.RowsAreTo)
            throw sheet.Error(StartRows[0], "rows are 'to', so this row cannot hold the setups from a state. Add its column.");
        var cells = new SetupCells(sheet, options, [.. Labels, .. states], [.. Captions.UnitTexts(this)]);
        foreach (var row in Others.Where(row => row != Header && !row.Cells.All(cell => cell.Length == 0 || Captions.IsCaption(cell))))
            sheet.Skip(row);

        var productAt = Rows.Concat(StartRows).Index().ToDictionary(row => row.Item.Line, row => row.Index);
        foreach (var row in sheet.Rows.Where(row => productAt.ContainsKey(row.Line)))
        {
            var own = productAt[row.Line];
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
        }

        if (states.Count > 0) cells.FillBlanksWithZero(to => to >= Labels.Count);
        if (options.Mirror) cells.Grid.Mirror();
        var body = sheet.Rows.Where(row => productAt.ContainsKey(row.Line));
        return cells.Build(Layout, direction, []) with
        {
            StartsOnly = states,
            Unused = SpareColumns.Of(sheet, Header, body, [LabelColumn, .. Columns, .. Corner]),
            Corner = string.Join(' ', Header?.Cells.Take(CornerWidth) ?? []),
        };
    }
}
