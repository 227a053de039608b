namespace OptRec.Readers.Cells;

/// <summary>Finds a column that gives each row's unit of time. In a list of orders, "unit" may as well be that of a quantity.</summary>
internal static class UnitColumn
{
    public static int? Find(Sheet sheet, Row? header, IEnumerable<int> columns)
    {
        var rows = sheet.Head.Where(row => row.Line > header?.Line).ToList();
        return columns.Select(column => new ListColumn(sheet, header, rows, column)).FirstOrDefault(HoldsUnits)?.Index;
    }

    public static bool HoldsUnits(ListColumn column)
    {
        var cells = column.Rows.Select(row => row[column.Index]).Where(cell => cell.Length > 0).ToList();

        // A lone "m" is metres as often as minutes.
        return column.Says(Vocabulary.Unit) || column.Words.Contains("units")
            ? cells.Exists(cell => cell is not ("m" or "M") && Unit.Named(cell) is not null)
            : column.Heading.Length > 0 && cells.Count > 0 && cells.TrueForAll(cell => Unit.Named(cell) is not null)
            && cells.Exists(cell => cell.Length > 2);
    }
}
