using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>A row in brief: its first cells, its width, and how many cells after the first could be setups.</summary>
internal sealed record OutlineRow(Row Start, int Width, int Quantities, int Marks)
{
    public long Line => Start.Line;
}

/// <summary>All rows of a sheet that could hold a square, in brief, so that finding its layout takes one pass over the file.</summary>
internal sealed class Outline
{
    /// <summary>Captions, an index or a machine may stand to the left of the rows' labels, in up to so many columns less one.</summary>
    public const int LabelColumns = 4;

    // Room for titles and notes.
    private const int MostRows = Instance.MaxJobs + 1000;

    private readonly Dictionary<long, Row> head;

    public Outline(Sheet sheet)
    {
        head = sheet.Head.ToDictionary(row => row.Line);
        Rows = [.. sheet.Rows.Take(MostRows).Select(Summarise)];
    }

    public List<OutlineRow> Rows { get; }

    /// <summary>The whole row if it is among the sheet's first, and else its start.</summary>
    public Row Whole(OutlineRow row) => head.GetValueOrDefault(row.Line, row.Start);

    private static OutlineRow Summarise(Row row)
    {
        int quantities = 0, marks = 0;
        for (var column = 1; column < row.Width; column++)
        {
            var cell = row.At(column);
            quantities += cell.IsQuantity ? 1 : 0;
            marks += cell.Kind is CellKind.Forbidden or CellKind.Error ? 1 : 0;
        }

        return new(row.Slice(0, Math.Min(row.Width, LabelColumns + 1)), row.Width, quantities, marks);
    }
}
