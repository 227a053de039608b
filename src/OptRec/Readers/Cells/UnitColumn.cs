namespace OptRec.Readers.Cells;

/// <summary>Finds a column that gives each row's unit of time. In a list of orders, "unit" may as well be that of a quantity.</summary>
internal static class UnitColumn
{
    public static int? Find(Sheet sheet, Row? header, IEnumerable<int> columns)
    {
        bool HoldsUnits(int column)
        {
            var cells = sheet.Head.Where(row => row.Line > header!.Line && row[column].Length > 0).Select(row => row[column]).ToList();
            var isHeaded = Headings.Words(header![column]).Exists(word => Vocabulary.Unit.Contains(word) || word == "units");

            // A lone "m" is metres as often as minutes.
            return isHeaded
                ? cells.Exists(cell => cell is not ("m" or "M") && Unit.Named(cell) is not null)
                : cells.Count > 0 && cells.TrueForAll(cell => Unit.Named(cell) is not null) && cells.Exists(cell => cell.Length > 2);
        }

        return header is null ? null : columns.Where(HoldsUnits).Cast<int?>().FirstOrDefault();
    }
}
