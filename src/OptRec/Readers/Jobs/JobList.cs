using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>A job to run. Its times are working time in the unit of the results, and null where the list has none.</summary>
internal sealed record ListedJob(string Label, string Product, decimal? Time = null, decimal? Due = null, decimal Weight = 1)
{
    public decimal Release { get; init; }

    /// <summary>Its due date on the clock, as seconds from the start.</summary>
    public decimal? DueSeconds { get; init; }
}

/// <summary>The jobs to run, how they were read, and what the user should know of that.</summary>
internal sealed record JobList(string Name, List<ListedJob> Jobs, JobsReading Reading, List<string> Warnings)
{
    /// <summary>Whether the list names a unit, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; private init; }

    public static JobList Read(string path, SetupTable table, PlanClock clock, ReadOptions options)
    {
        var products = new ProductIndex([table]);
        var source = SheetSource.Of(InputFile.Open(path, options));
        bool IsOther(Sheet sheet) => source.Names.Count > 1 && options.JobsSheet is null
            && (ChangeoverTable.Resembles(sheet) || (options.RatesFile is not null && RateTable.Resembles(sheet)));
        bool Resembles(Sheet sheet) => !IsOther(sheet) && sheet.Head.Count(row => row.Cells.Any(products.Contains)) * 2 >= sheet.Head.Count;
        JobList Read(Sheet sheet) => IsOther(sheet)
            ? throw sheet.Error("this is a table of changeovers or rates.")
            : JobList.Read(sheet, table, products, clock, options);
        return new SheetChoice<JobList>("a list of jobs", "--jobs-sheet", Resembles, Read).Read(source, options.JobsSheet, options.Warn);
    }

    private static JobList Read(Sheet sheet, SetupTable table, ProductIndex products, PlanClock clock, ReadOptions options)
    {
        sheet.Keep(options.Where ?? new Dictionary<string, string>());
        var named = JobColumns.Named(options);
        var (header, rows) = JobRows.OfBareTimes(sheet, table, products) ?? JobRows.Find(sheet, named, products, "jobs", Instance.MaxJobs);
        var columns = new JobColumns(new ColumnChoice(sheet, named, header, rows), header is not null, products, options);
        var labels = JobLabels.Of(columns);
        var ofJobs = ProductsOf(columns.Product, products, width: header?.Width ?? rows[0].Width);

        var rates = options.RatesFile is { } path
            ? RateTable.Read(path, ofJobs.ToHashSet(StringComparer.OrdinalIgnoreCase), products, clock, options)
            : null;
        var timing = new ProcessingTimes(columns, ofJobs, rates, clock, options);
        var times = timing.OnOneMachine();
        if (times is null && options.NeedsTimes) throw UnusedColumns.NoTimes(columns, Choices.Name(options.Objective!.Value));

        List<string> warnings = [.. sheet.HiddenRowsWarning(rows)];
        var dates = new JobDates(columns, clock, options, times?.Sum() ?? 0, warnings.Add);
        var jobs = dates.AddTo([.. labels.Select((label, at) => new ListedJob(label, ofJobs[at], times?[at]))]);
        warnings.AddRange(UnusedColumns.Skip(sheet, columns, options));

        var source = SheetReading.Of(sheet, NamedColumns.Shown(header, columns.Used));
        var reading = new JobsReading(source, jobs.Count, ofJobs.Distinct(StringComparer.OrdinalIgnoreCase).Count(), Unit.InHeading(columns.Time?.Heading ?? ""))
        {
            Work = times is null ? null : Numbers.Trim(times.Sum()),
            Rates = rates?.Reading,
            Due = DueRange.Of(jobs, dates.DueForm, clock),
        };
        return new(sheet.Name, jobs, reading, warnings) { NamesUnit = timing.NamesUnit || dates.NamesUnit };
    }

    private static List<string> ProductsOf(ListColumn column, ProductIndex products, int width) => [.. column.Rows.Select((row, at) =>
    {
        if (row.From(width).Any(cell => cell.IsQuantity))
        {
            throw column.Sheet.Error(
                row, row.Width - 1, "the row has more cells than the list has columns. Remove the extra ones, or quote numbers that hold a comma.");
        }

        var product = row[column.Index];
        return products.Spelling(product) ?? (products.CoversAny && product.Length > 0 ? product : throw column.Error(
            at, $"{InputException.Quote(product)} is not in the changeover table. Correct it, or name the column of products with --job-columns product=HEADING."));
    })];
}
