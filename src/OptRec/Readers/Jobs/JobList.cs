using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>The jobs to run, how they were read, and what the user should know of that.</summary>
internal sealed record JobList(string Name, List<ListedJob> Jobs, JobsReading Reading, List<string> Warnings)
{
    /// <summary>Whether the list names a unit, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; private init; }

    /// <param name="path">The file.</param>
    /// <param name="tables">The changeover table, or each machine's.</param>
    /// <param name="clock">The plan's clock.</param>
    /// <param name="options">The options.</param>
    /// <param name="machines">The machines' names, if there are several.</param>
    public static JobList Read(
        string path, IReadOnlyList<SetupTable> tables, PlanClock clock, ReadOptions options, IReadOnlyList<string>? machines = null) =>
        FromSheet(path, tables, clock, options, machines, source => Read(source, clock, options, machines));

    /// <summary>The machines that the rates and the list name.</summary>
    public static List<string> MachinesIn(string path, IReadOnlyList<SetupTable> tables, PlanClock clock, ReadOptions options) =>
        FromSheet<List<string>>(path, tables, clock, options, machines: [], source =>
            [.. source.Rates?.Machines ?? [], .. source.Columns.Machine?.Cells.SelectMany(MachineColumns.Names) ?? []]);

    private static T FromSheet<T>(
        string path, IReadOnlyList<SetupTable> tables, PlanClock clock, ReadOptions options, IReadOnlyList<string>? machines,
        Func<Source, T> read)
    {
        var products = new ProductIndex(tables);
        var sheets = SheetSource.Of(InputFile.Open(path, options));
        bool IsOther(Sheet sheet) => sheets.Names.Count > 1 && options.JobsSheet is null
            && (ChangeoverTable.Resembles(sheet) || (options.RatesFile is not null && RateTable.Resembles(sheet))
                || (machines is not null && Headings.Has(sheet.Tab ?? "", Vocabulary.Machine)));
        bool Resembles(Sheet sheet) => !IsOther(sheet) && sheet.Head.Count(row => row.Cells.Any(products.Contains)) * 2 >= sheet.Head.Count;
        T Read(Sheet sheet)
        {
            if (IsOther(sheet)) throw sheet.Error("this is a table of changeovers, rates or machines.");
            sheet.Keep(options.Where ?? new Dictionary<string, string>());
            var named = JobColumns.Named(options);
            var (header, rows) = JobRows.OfBareTimes(sheet, tables[0], products)
                ?? JobRows.Find(sheet, named, products, "jobs", Instance.MaxJobs);
            var columns = new JobColumns(new ColumnChoice(sheet, named, header, rows), header is not null, products, options, machines);
            if (machines is not null && MachineColumns.SeveralOperations(columns) is { } otherProblem)
                throw new InputException(otherProblem);
            var labels = JobLabels.Of(columns);
            var ofJobs = ProductsOf(columns.Product, products, width: header?.Width ?? rows[0].Width);
            var rates = options.RatesFile is { } file
                ? RateTable.Read(file, ofJobs.ToHashSet(StringComparer.OrdinalIgnoreCase), products, clock, options)
                : null;
            return read(new(header, columns, labels, ofJobs, rates));
        }

        return new SheetChoice<T>("a list of jobs", "--jobs-sheet", Resembles, Read).Read(sheets, options.JobsSheet, options.Warn);
    }

    private static JobList Read(Source source, PlanClock clock, ReadOptions options, IReadOnlyList<string>? machines)
    {
        var (columns, sheet) = (source.Columns, source.Columns.Product.Sheet);
        var timing = new ProcessingTimes(columns, source.Products, source.Rates, clock, options);
        var jobs = timing.AddTo([.. source.Labels.Zip(source.Products, (label, product) => new ListedJob(label, product))], machines);
        var work = jobs[0].Time is null ? null : jobs.Sum(job => job.Time);
        if (work is null && options.NeedsTimes) throw UnusedColumns.NoTimes(columns, Choices.Name(options.Objective!.Value));

        List<string> warnings = [.. sheet.HiddenRowsWarning(columns.Product.Rows)];
        if (MachineColumns.SeveralOperations(columns) is { } otherProblem) warnings.Add(otherProblem);
        var dates = new JobDates(columns, clock, options, (work ?? 0) / (machines?.Count ?? 1), warnings.Add);
        jobs = dates.AddTo(jobs);
        warnings.AddRange(UnusedColumns.Skip(sheet, columns, options));

        var numbers = new CellNumbers(sheet, options.DecimalMark);
        var products = source.Products.Distinct(StringComparer.OrdinalIgnoreCase).Count();
        var used = SheetReading.Of(sheet, NamedColumns.Shown(source.Header, columns.Used));
        var reading = new JobsReading(used, jobs.Count, products, Unit.InHeading(columns.TimeHeading))
        {
            Work = work is { } sum ? Numbers.Trim(sum) : null,
            Rates = source.Rates?.Reading,
            Due = DueRange.Of(jobs, dates.DueForm, clock),
            OwnColumns = source.Header is null ? [] : [.. columns.Carried.Select(column => OwnColumn.Of(column, source.Labels, numbers))],
        };
        return new(sheet.Name, jobs, reading, warnings) { NamesUnit = timing.NamesUnit || dates.NamesUnit };
    }

    private static List<string> ProductsOf(ListColumn column, ProductIndex products, int width) => [.. column.Rows.Select((row, at) =>
    {
        if (row.From(width).Any(cell => cell.IsQuantity))
        {
            throw column.Sheet.Error(
                row, row.Width - 1,
                "the row has more cells than the list has columns. Remove the extra ones, or quote numbers that hold a comma.");
        }

        var product = row[column.Index];
        return products.Spelling(product) ?? (products.CoversAny && product.Length > 0 ? product : throw column.Error(
            at,
            $"{InputException.Quote(product)} is not in the changeover table. "
            + "Correct it, or name the column of products with --job-columns product=HEADING."));
    })];

    /// <summary>A list's columns, each job's label and product, and the rates that go with them.</summary>
    private sealed record Source(Row? Header, JobColumns Columns, List<string> Labels, List<string> Products, RateTable? Rates);
}
