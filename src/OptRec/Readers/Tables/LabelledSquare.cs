using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>A square table with labels along the top and down the left, in any two orders. Jobs take the order of the rows.</summary>
internal static class LabelledSquare
{
    private static readonly HashSet<string> Summaries = new(
        ["total", "totals", "grand total", "sum", "average", "mean"], StringComparer.OrdinalIgnoreCase);

    /// <summary>The first row most of whose cells label rows further down, or null.</summary>
    public static Row? FindHeader(Sheet sheet, bool insist)
    {
        var lastLine = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in sheet.Rows.Take(Instance.MaxJobs + 1000)) lastLine[row[0]] = row.Line;
        foreach (var row in sheet.Head.Where(row => row.Width > 1))
        {
            // A row that starts with a number is data, and so is every row after it.
            if (!insist && (CellNumbers.IsNumber(row[0]) || row[0] is "-" or "–" or "—") && CellNumbers.IsNumber(row[1])) return null;
            var labels = row.Cells.Skip(1).Where(cell => cell.Length > 0).ToList();
            var matches = labels.Count(label => lastLine.GetValueOrDefault(label) > row.Line);
            if (2 * matches <= labels.Count || (labels.Count == 1 && lastLine.Count > 3)) continue;
            if (insist || !CellNumbers.IsBlank(row[0]) || !labels.All(CellNumbers.IsNumber)) return row;
            return IsLabelledByNumbers(sheet, row, labels, matches) ? row : null;
        }

        return null;
    }

    public static Instance Read(Sheet sheet, ReadOptions options, Row header)
    {
        var body = sheet.Rows.Where(row => row.Line > header.Line);

        // Some programs write no corner cell, which puts each label one column to the left of its setups.
        var below = sheet.Head.Where(row => row.Line > header.Line).ToList();
        var shift = header[0].Length > 0 && below.Count > 0 && below.Max(row => row.Width) == header.Width + 1
            && body.Any(row => row[0].Equals(header[0], StringComparison.OrdinalIgnoreCase)) ? 1 : 0;
        var columnOf = Labels.NewIndex();
        for (var cell = 1 - shift; cell < header.Width; cell++)
        {
            if (header[cell].Length > 0 && !columnOf.TryAdd(header[cell], cell + shift))
            {
                throw sheet.Error(
                    header, cell, $"the label {InputException.Quote(header[cell])} heads two columns. Give each job a label of its own.");
            }
        }

        foreach (var title in sheet.Head.TakeWhile(row => row.Line < header.Line)) sheet.Skip(title);
        var jobs = FindJobs(sheet, header, body, columnOf);
        var columns = jobs.Select(job => columnOf[job.Label]).ToArray();
        foreach (var (label, column) in columnOf.ExceptBy(columns, entry => entry.Value))
        {
            var holdsSetups = below.Any(row => columnOf.ContainsKey(row[0]) && CellNumbers.IsNumber(row[column]))
                || below.All(row => row[column].Length == 0);
            if (holdsSetups && !Summaries.Contains(label))
            {
                throw sheet.Error(
                    header, column - shift,
                    $"{InputException.Quote(label)} labels a column but no row. Add its row, correct its spelling, or remove the column.");
            }

            sheet.Skip($"the column {InputException.Quote(label)}");
        }

        var cells = new SetupCells(sheet, options, [.. columns.Select(column => header[column - shift])]);
        var from = 0;
        foreach (var row in body.Where(row => from < jobs.Count && row.Line == jobs[from].Line))
        {
            if (row.Cells.Skip(header.Width + shift).Any(CellNumbers.IsNumber))
            {
                throw sheet.Error(
                    row, header.Width + shift,
                    "the row has more numbers than the header has labels. Remove the extra cells, or quote numbers that hold a comma.");
            }

            for (var to = 0; to < columns.Length; to++) cells.Read(from, to, row, columns[to]);
            from++;
        }

        return cells.Build();
    }

    // A bare symmetric matrix with a blank diagonal also repeats its first row down its first column.
    private static bool IsLabelledByNumbers(Sheet sheet, Row header, List<string> labels, int matches)
    {
        var rows = sheet.Head.Where(row => row.Line > header.Line).ToList();
        if (!rows.Index().All(entry => CellNumbers.IsBlank(entry.Item[entry.Index + 1]))) return true;
        if (matches < labels.Count || labels.Distinct().Count() < labels.Count) return false;
        if (labels.Count > 2 && labels[0] is "0" or "1"
            && labels.SequenceEqual(Enumerable.Range(labels[0][0] - '0', labels.Count).Select(Numbers.Format)))
        {
            return true;
        }

        throw sheet.Error(header, 0, "the first row and column may be labels or setups. Pass --layout labelled or --layout bare.");
    }

    private static List<(string Label, long Line)> FindJobs(
        Sheet sheet, Row header, IEnumerable<Row> body, Dictionary<string, int> columnOf)
    {
        var jobs = new List<(string Label, long Line)>();
        var seen = Labels.NewIndex();
        Row? doubtful = null;
        foreach (var row in body)
        {
            if (columnOf.ContainsKey(row[0]))
            {
                if (!seen.TryAdd(row[0], jobs.Count))
                {
                    throw sheet.Error(
                        row, 0, $"{InputException.Quote(row[0])} also labels line {jobs[seen[row[0]]].Line}. Keep one row for each job.");
                }

                if (doubtful is not null && doubtful.Line == row.Line - 1 && !HoldsCodes(doubtful, row)) throw OnlyARow(sheet, doubtful);
                jobs.Add((row[0], row.Line));
                doubtful = null;
                continue;
            }

            // Above the setups, a row of numbers may describe the columns, as product codes do. Further down it is a lost job.
            var numeric = 2 * row.Cells.Skip(1).Count(CellNumbers.IsNumber) >= columnOf.Count && !Summaries.Contains(row[0])
                && !row.Cells.SequenceEqual(header.Cells);
            if (numeric && jobs.Count > 0) throw OnlyARow(sheet, row);
            doubtful = numeric ? row : null;
            sheet.Skip(row);
        }

        return doubtful is null ? jobs : throw OnlyARow(sheet, doubtful);
    }

    // Codes are all different, and larger than the setups below them.
    private static bool HoldsCodes(Row row, Row setups)
    {
        static List<decimal> Values(Row of) =>
            [.. of.Cells.Skip(1).Select(cell => Numbers.TryParse(cell, out decimal value) ? value : 0).Order()];
        List<decimal> codes = Values(row), below = Values(setups);
        return codes.Distinct().Count() == codes.Count && codes[0] > 10 * below.ElementAtOrDefault(below.Count / 2);
    }

    private static InputException OnlyARow(Sheet sheet, Row row) =>
        sheet.Error(
            row, 0, $"{InputException.Quote(row[0])} labels a row but no column. Add its column, correct its spelling, or remove the row.");
}
