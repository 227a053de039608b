using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Tells whether a square of numbers alone may have labels in its first row and column, and a number in its corner.</summary>
internal static class NumericLabels
{
    /// <param name="rows">The square's first rows.</param>
    /// <param name="firstColumn">The first cell of all its rows.</param>
    public static bool ArePlausible(List<Row> rows, List<string> firstColumn)
    {
        List<string> top = [.. rows[0].Cells.Skip(1)], side = firstColumn[1..];
        var numbers = top.ConvertAll(label => Numbers.TryParse(label, out long number) ? number : -1);
        if (top.Count < 2 || numbers.Exists(number => number < 0) || top.Distinct().Count() < top.Count) return false;
        if (!top.Order().SequenceEqual(side.Order())) return false;

        // In a matrix that is not symmetric, it would be chance for the first row to equal the first column.
        var inner = (
            from row in Enumerable.Range(1, rows.Count - 1)
            from column in Enumerable.Range(1, rows.Count - 1)
            let around = (double)numbers[row - 1] + numbers[column - 1]
            select (Setup: Value(rows[row], column), Reverse: Value(rows[column], row), Around: around)).ToList();
        if (inner.Exists(cell => cell.Setup != cell.Reverse)) return true;

        // Setups to and from the first job would be of the others' size, and rarely consecutive.
        var isConsecutive = top.Count > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
        return isConsecutive && (inner.Exists(cell => cell.Setup > cell.Around) || inner.TrueForAll(cell => cell.Setup < numbers[0]));
    }

    private static double Value(Row row, int column) => (double)(CellNumbers.Roughly(row.At(column)) ?? 0);
}
