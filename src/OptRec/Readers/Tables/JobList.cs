using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>A job to run: its label, its row of the changeover table, and its processing time if the list has times.</summary>
internal sealed record ListedJob(string Label, int Product, decimal? Time);

/// <summary>Reads the jobs to run. Columns are found by their headings, or else by what they hold.</summary>
internal static class JobList
{
    private static readonly string[] TimeWords = ["time", "duration", "processing", "runtime", "minutes", "min", "hours", "seconds", "p"];
    private static readonly string[] ProductWords = ["product", "family", "sku", "item", "group", "type", "produkt"];
    private static readonly string[] JobWords = ["job", "jobs", "order", "id", "name", "label", "batch", "task"];

    public static List<ListedJob> Read(Sheet sheet, ReadOptions options, Dictionary<string, int> products)
    {
        bool NamesProduct(Row row) => row.Cells.Any(products.ContainsKey);
        var widest = sheet.Head.Select(row => row.Filled).DefaultIfEmpty().Max();
        bool IsFull(Row row) => row.Filled >= Math.Min(2, widest);
        var first = sheet.Head.FirstOrDefault(row => IsFull(row) && (NamesProduct(row) || row.Cells.Any(CellNumbers.IsNumber)))
            ?? throw sheet.Error(
                "no job names a label of the changeover table. Give rows of job, processing time and, if need be, product.");
        var header = sheet.Head.LastOrDefault(row => row.Line < first.Line && IsFull(row));
        if (header is { Filled: 1 } && !Labels.HasWord(header[0], [.. JobWords, .. ProductWords])) (first, header) = (header, null);
        var (job, product, time) = FindColumns(
            sheet, header, [.. sheet.Head.Where(row => row.Line >= first.Line && IsFull(row))], products);

        var numbers = new CellNumbers(sheet, options.DecimalMark);
        var jobs = new List<ListedJob>();
        var lineOf = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in sheet.Rows.Where(row => row.Line != header?.Line))
        {
            var isTotal = row[0].TrimEnd(':').ToUpperInvariant() is "TOTAL" or "SUM" && !NamesProduct(row);
            if (row.Line < first.Line || isTotal || (!IsFull(row) && !NamesProduct(row) && row[0].Contains(' ', StringComparison.Ordinal)))
            {
                sheet.Skip(row);
                continue;
            }

            if (row[job].Length == 0) throw sheet.Error(row, job, "the job has no label. Give it one.");
            if (!lineOf.TryAdd(row[job], row.Line))
            {
                throw sheet.Error(
                    row, job,
                    $"the job {InputException.Quote(row[job])} is also on line {lineOf[row[job]]}. Give each job a label of its own, "
                    + "with its product in another column.");
            }

            if (!products.TryGetValue(row[product], out var index))
            {
                throw sheet.Error(
                    row, product,
                    $"{InputException.Quote(row[product])} is not in the changeover table. Correct it, "
                    + "or name each job's product in a column 'product'.");
            }

            if (row.Cells.Skip(header?.Width ?? first.Width).Any(CellNumbers.IsNumber))
            {
                throw sheet.Error(
                    row, row.Width - 1,
                    "the row has more cells than the list has columns. Remove the extra ones, or quote numbers that hold a comma.");
            }

            decimal? duration = time < 0 ? null : numbers.Parse(row, time);
            if (duration is < 0 or > Instance.MaxUnits)
                throw sheet.Error(row, time, "a processing time must be from 0 to 10^12. Correct it.");
            jobs.Add(new ListedJob(row[job], index, duration));
            if (jobs.Count > Instance.MaxJobs) throw sheet.Error(row, MatrixBuilder.SizeProblem(jobs.Count)!);
        }

        return jobs;
    }

    private static (int Job, int Product, int Time) FindColumns(Sheet sheet, Row? header, List<Row> rows, Dictionary<string, int> products)
    {
        var columns = Enumerable.Range(0, rows.Max(row => row.Width)).Where(column => rows.Any(row => row[column].Length > 0)).ToList();
        List<int> Headed(string[] words) => header is null ? [] : columns.FindAll(column => Labels.HasWord(header[column], words));
        int Known(int column) => rows.Count(row => products.ContainsKey(row[column]));

        var timed = Headed(TimeWords);
        if (timed.Count > 1) timed.RemoveAll(column => Labels.HasWord(header![column], ["due", "start", "end", "release", "setup"]));
        var named = Headed(ProductWords).Except(timed).ToList();
        var job = Headed(JobWords).Except(timed).Except(named).DefaultIfEmpty(columns.Except(timed).FirstOrDefault()).First();

        // Without headings the order is job, time, product; a column of times that look like numeric labels must not win.
        if (header is null && columns.Count > 1 && rows.All(row => CellNumbers.IsNumber(row[columns[1]]))
            && (columns.Count == 2 || Known(columns[2]) >= Known(columns[1])))
        {
            timed = [columns[1]];
        }

        var product = (named.Count > 0 ? named : columns.Except(timed).DefaultIfEmpty(job)).OrderBy(column => column == job).MaxBy(Known);
        if (timed.Count == 0)
        {
            timed = columns.FindAll(
                column => column != job && column != product && 2 * rows.Count(row => CellNumbers.IsNumber(row[column])) > rows.Count);
            if (timed.Count == 1 && header is not null
                && Labels.HasWord(header[timed[0]], ["quantity", "qty", "amount", "due", "priority", "weight"]))
            {
                timed.Add(-1);
            }
        }

        return timed.Count <= 1
            ? (job, product, timed.DefaultIfEmpty(-1).First())
            : throw sheet.Error(
                header ?? rows[0],
                "it is unclear which column holds the processing times. Head exactly one column 'time', or remove the other numbers.");
    }
}
