using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>The header and the jobs' rows of a list, without its titles, notes and totals.</summary>
internal sealed record JobRows(Row? Header, List<Row> Rows)
{
    /// <summary>
    /// Beside a bare matrix, one row or one column of numbers that are not its labels holds a time for each of its products.
    /// </summary>
    public static JobRows? OfBareTimes(Sheet sheet, ProductIndex products)
    {
        var isOneLine = sheet.Head.Count == 1 || sheet.Head.All(row => row.Width == 1);
        if (products.HasLabels || !isOneLine) return null;
        var cells = sheet.Rows.SelectMany(row => row.From(0), (row, cell) => (row.Line, Cell: cell)).Take(products.Count + 1).ToList();
        if (cells.Count != products.Count || cells.Exists(entry => !entry.Cell.IsQuantity)
            || cells.TrueForAll(entry => products.Contains(entry.Cell.Text)))
        {
            return null;
        }

        var rows = cells.Zip(products.Labels, (entry, label) => Row.Of(entry.Line, [new(CellKind.Text, label), entry.Cell]));
        return new(new Row(0, ["product", "time"]), [.. rows]);
    }

    /// <param name="sheet">The sheet.</param>
    /// <param name="named">The columns that the user names.</param>
    /// <param name="products">The table's products.</param>
    /// <param name="what">What the rows are.</param>
    /// <param name="most">The most rows.</param>
    /// <param name="header">The header, if it is known.</param>
    public static JobRows Find(Sheet sheet, NamedColumns named, ProductIndex products, string what, int most, Row? header = null)
    {
        bool NamesProduct(Row row) => row.Cells.Any(products.Contains);
        if (sheet.Head is [{ Filled: > 1 } only] && only.Cells.All(cell => cell.Length == 0 || products.Contains(cell)))
        {
            if (only.From(0).Any(cell => cell.IsQuantity) && only.Filled <= 3 && !named.Any)
                throw sheet.Error(only, "this may be one job, or a job in each cell. Give each job a row, below headings.");
            if (!named.Any) return new(null, [.. only.Cells.Where(cell => cell.Length > 0).Select(cell => new Row(only.Line, [cell]))]);
        }

        var widest = sheet.Head.Select(row => row.Filled).DefaultIfEmpty().Max();
        bool IsFull(Row row) => row.Filled >= Math.Min(2, widest);
        header = named.FindHeader(sheet) ?? header ?? FindHeader(sheet, IsFull, NamesProduct);
        var firstLine = header?.Line + 1 ?? sheet.Head.FirstOrDefault(row => IsFull(row) && IsData(row, NamesProduct))?.Line ?? 0;
        if (header is null && widest == 1)
            firstLine = sheet.Head.LastOrDefault(row => row.Line < firstLine && !IsRemark(row))?.Line ?? firstLine;

        var rows = new List<Row>();
        foreach (var row in sheet.Rows.Where(row => row.Line != header?.Line))
        {
            var isAside = !NamesProduct(row) && (row.Cells.Any(IsTotal) || (!IsFull(row) && IsRemark(row)));
            if (row.Line < firstLine || isAside || (header is not null && row.Cells.SequenceEqual(header.Cells))) sheet.Skip(row);
            else rows.Add(row);
            if (rows.Count > most) throw sheet.Error(row, MatrixBuilder.SizeProblem(rows.Count)!);
        }

        return rows.Count > 0 ? new(header, rows) : throw sheet.Error($"the list has no {what}. Give each a row, with its product.");
    }

    private static bool IsData(Row row, Func<Row, bool> namesProduct) => namesProduct(row) || row.From(0).Any(cell => cell.IsQuantity);

    private static bool IsTotal(string cell) => Headings.Has(cell, Vocabulary.Total) && Summaries.IsLabel(cell);

    private static bool IsRemark(Row row) => row.Cells.Any(cell => cell.Contains(' ', StringComparison.Ordinal));

    // The row that has most known headings, or else the one above the first job. A title may hold a number or a product too.
    private static Row? FindHeader(Sheet sheet, Func<Row, bool> isFull, Func<Row, bool> namesProduct)
    {
        static bool IsKnown(string cell) =>
            !cell.Any(char.IsDigit) && Headings.Words(cell).Exists(word => word.Length > 1 && Vocabulary.All.Contains(word));
        var plain = sheet.Head.Where(row => isFull(row) && !IsData(row, namesProduct)).ToList();
        var first = sheet.Head.FirstOrDefault(row => isFull(row) && IsData(row, namesProduct));
        var best = plain.MaxBy(row => row.Cells.Count(IsKnown));
        if (best?.Cells.Count(IsKnown) >= 2 && (first is null || best.Line < first.Line || first.Filled < best.Filled)) return best;
        var above = plain.LastOrDefault(row => first is null ? row == plain[0] : row.Line < first.Line);

        // In a list of one column, an unknown word above the products may be a misspelt one.
        return above is { Filled: 1 } && !above.Cells.Any(IsKnown) ? null : above;
    }
}
