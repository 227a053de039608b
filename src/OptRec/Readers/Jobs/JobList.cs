using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;
using OptRec.Tardiness.Dp;

namespace OptRec.Readers.Jobs;

/// <summary>A job to run: its label, its product, and its processing time, in the unit of the results, if the list has times.</summary>
internal sealed record ListedJob(string Label, string Product, decimal? Time = null, decimal? Due = null, decimal Weight = 1);

/// <summary>The jobs to run, how they were read, and what the user should know of that.</summary>
internal sealed record JobList(string Name, List<ListedJob> Jobs, JobsReading Reading, List<string> Warnings)
{
    /// <summary>Whether the list names a unit, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; private init; }

    public static JobList Read(string path, SetupTable table, ReadOptions options)
    {
        var products = table.Matrix.JobsByLabel();
        var source = SheetSource.Of(InputFile.Open(path, options));
        bool IsTable(Sheet sheet) => source.Names.Count > 1 && options.JobsSheet is null && ChangeoverTable.Resembles(sheet);
        bool Resembles(Sheet sheet) =>
            !IsTable(sheet) && sheet.Head.Count(row => row.Cells.Any(products.ContainsKey)) * 2 >= sheet.Head.Count;
        JobList Read(Sheet sheet) =>
            IsTable(sheet) ? throw sheet.Error("this is a changeover table.") : JobList.Read(sheet, table, products, options);
        return new SheetChoice<JobList>("a list of jobs", "--jobs-sheet", Resembles, Read).Read(source, options.JobsSheet, options.Warn);
    }

    private static JobList Read(Sheet sheet, SetupTable table, Dictionary<string, int> products, ReadOptions options)
    {
        sheet.Keep(options.Where ?? new Dictionary<string, string>());
        var named = JobColumns.Named(options);
        var (header, rows) = JobRows.Find(sheet, named, products);
        var columns = new JobColumns(sheet, named, header, rows, products, options);
        var timeUnit = Unit.InHeading(columns.HeadingOf(columns.Time));
        var times = new Quantities(sheet, options.DecimalMark, table.Reading.Unit ?? Unit.Minute, columns.HeadingOf(columns.Time));
        var jobs = new List<ListedJob>();
        foreach (var (row, label) in rows.Zip(JobLabels.Of(sheet, columns, rows)))
        {
            if (row.From(header?.Width ?? rows[0].Width).Any(cell => cell.IsQuantity))
            {
                throw sheet.Error(
                    row, row.Width - 1,
                    "the row has more cells than the list has columns. Remove the extra ones, or quote numbers that hold a comma.");
            }

            var product = row[columns.Product];
            if (!products.ContainsKey(product) && (table.WithProducts is null || product.Length == 0))
            {
                throw sheet.Error(
                    row, columns.Product,
                    $"{InputException.Quote(product)} is not in the changeover table. Correct it, "
                    + "or name the column of products with --job-columns product=HEADING.");
            }

            decimal? time = columns.Time is { } at ? times.Read(row, at, times.UnitAt(row, columns.Unit) ?? timeUnit) : null;
            if (time is < 0 or > Instance.MaxUnits)
                throw sheet.Error(row, columns.Time!.Value, "a processing time must be from 0 to 10^12. Correct it.");
            if (time is { } converted && times.SawUnits) time = decimal.Round(converted, Instance.MaxDecimals);
            jobs.Add(new ListedJob(label, product, time));
        }

        var terms = new JobTerms(sheet, columns, rows, options, table.Reading.Unit ?? Unit.Minute);
        jobs = terms.AddTo(jobs);
        List<string> warnings = [.. terms.Warnings, .. IgnoreTheRest(sheet, columns, rows, options)];
        var count = jobs.DistinctBy(job => job.Product, StringComparer.OrdinalIgnoreCase).Count();
        var source = SheetReading.Of(sheet, NamedColumns.Shown(header, columns.Used));
        var reading = new JobsReading(source, jobs.Count, count, timeUnit, HasTimes: jobs[0].Time is not null);
        return new(sheet.Name, jobs, reading, warnings) { NamesUnit = times.SawUnits || terms.NamesUnit };
    }

    /// <summary>Notes the columns without a role, and warns of those that the user may expect to count.</summary>
    private static IEnumerable<string> IgnoreTheRest(Sheet sheet, JobColumns columns, List<Row> rows, ReadOptions options)
    {
        var used = columns.Used.Select(role => role.Column).ToList();
        var width = columns.Header?.Width ?? rows[0].Width;
        foreach (var column in Enumerable.Range(0, width).Where(at => !used.Contains(at) && rows.Exists(row => row[at].Length > 0)))
        {
            var heading = columns.HeadingOf(column) is { Length: > 0 } text ? text : Numbers.Format(column + 1);
            if (sheet.Filters.Exists(filter => filter.Key == heading)) continue;
            sheet.SkipColumn(heading);
            var name = $"{sheet.Name}: the column {InputException.Quote(heading)}";
            var isUnknown = !Headings.Words(heading).Exists(Vocabulary.All.Contains);
            if (Headings.Has(heading, Vocabulary.Release) || Headings.Has(heading, Vocabulary.Precedence))
                yield return $"{name} is not honoured: any job may run at any time, and in any order.";
            else if (Headings.Has(heading, Vocabulary.Machine) && rows.DistinctBy(row => row[column]).Count() > 1)
                yield return $"{name} has several values, but all jobs are put on one machine. To choose, pass --where {heading}=VALUE.";
            else if (Headings.Has(heading, Vocabulary.Priority) && options.Objective == Objective.Tardiness && columns.Weight is null)
                yield return $"{name} is not used. If a larger number there makes lateness costlier, pass --job-columns weight={heading}.";
            else if (Headings.Has(heading, Vocabulary.Quantity) && columns is { Time: null, Quantity: null, Due: not null })
                yield return $"{name} is not used. To get processing times from it, pass a rate such as --rate 120/h.";
            else if (columns.Time is null && isUnknown && rows.TrueForAll(row => row.At(column).IsQuantity))
                yield return $"{name} is not used. If it holds the processing times, pass --job-columns time={heading}.";
        }
    }
}
