using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>The headed columns of a changeover table that hold neither labels nor setups, so that they can be judged.</summary>
internal static class SpareColumns
{
    // A table may have millions of rows. Those that bring a column's first few values show what it holds.
    private const int MostValues = 100;

    public static List<ListColumn> Of(Sheet sheet, Row? header, IEnumerable<Row> rows, IEnumerable<int> used)
    {
        var spare = Enumerable.Range(0, header?.Width ?? 0).Except(used)
            .Where(column => header![column].Length > 0 && !sheet.Filters.Exists(filter => filter.Key == header[column]))
            .ToDictionary(column => column, _ => new HashSet<string>());
        if (spare.Count == 0) return [];
        int NewValues(Row row) => spare.Count(seen => seen.Value.Count < MostValues && seen.Value.Add(row[seen.Key]));
        var telling = rows.Where(row => NewValues(row) > 0).ToList();
        return [.. spare.Keys.Select(column => new ListColumn(sheet, header, telling, column))];
    }
}
