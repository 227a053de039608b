using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>The jobs to run, how they were read, and what the user should know of that.</summary>
internal sealed record JobList(string Name, List<ListedJob> Jobs, JobsReading Reading, List<string> Warnings)
{
    /// <summary>Whether the list names a unit, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; private init; }

    /// <summary>Of the list, and of its rates.</summary>
    public List<FileAccount> Accounts { get; private init; } = [];

    /// <param name="path">The file.</param>
    /// <param name="products">The products of the changeover table, or of each machine's.</param>
    /// <param name="clock">The plan's clock.</param>
    /// <param name="options">The options.</param>
    /// <param name="machines">The machines, if there are several.</param>
    public static JobList Read(string path, ProductIndex products, PlanClock clock, ReadOptions options, NameIndex? machines = null) =>
        FromSheet(path, products, options, machines, (columns, rates) => Read(columns, rates, products, clock, options, machines));

    /// <summary>The cells in which the rates and the list name machines.</summary>
    public static List<string> MachinesIn(string path, ProductIndex products, ReadOptions options) =>
        FromSheet<List<string>>(path, products, options, machines: new([]), (columns, rates) =>
        [
            .. rates?.Machines ?? [],
            .. columns.Machine?.Cells.Where(cell => !MachineColumns.MeansAny(cell, null)).Select(cell => cell.Text) ?? [],
        ]);

    private static T FromSheet<T>(
        string path, ProductIndex products, ReadOptions options, NameIndex? machines, Func<JobColumns, RateTable?, T> read)
    {
        var sheets = SheetSource.Of(InputFile.Open(path, options));
        bool HoldsOther(Sheet sheet) => ChangeoverTable.Resembles(sheet) || (options.RatesFile is not null && RateTable.Resembles(sheet));
        bool IsOther(Sheet sheet) => sheets.Names.Count > 1 && options.JobsSheet is null
            && (HoldsOther(sheet) || (machines is not null && Headings.Has(sheet.Tab ?? "", Vocabulary.Machine)));
        bool NamesProducts(Sheet sheet) => sheet.Head.Count(row => row.Cells.Any(products.Contains)) * 2 >= sheet.Head.Count;
        T Read(Sheet sheet)
        {
            if (IsOther(sheet)) throw sheet.Error("this is a table of changeovers, rates or machines.");
            var columns = FindColumns(sheet, products, options, machines);
            if (machines is not null && MachineColumns.SeveralOperations(columns) is { } otherProblem)
                throw new InputException(otherProblem);
            RequireKnown(columns.Product, products, width: columns.Choice.Header?.Width ?? columns.Product.Rows[0].Width);
            return read(columns, options.RatesFile is { } file ? RateTable.Read(file, columns, products, machines, options) : null);
        }

        var choice = new SheetChoice<T>("a list of jobs", "--jobs-sheet", sheet => !IsOther(sheet) && NamesProducts(sheet), Read)
        {
            IsPart = part => NamesProducts(part) && !HoldsOther(part),
        };
        return choice.Read(sheets, options.JobsSheet, options.Warn);
    }

    // A row with nothing to make is no job. As one, it would be a free way round a long changeover.
    private static JobColumns FindColumns(Sheet sheet, ProductIndex products, ReadOptions options, NameIndex? machines)
    {
        sheet.Keep(options);
        var named = JobColumns.Named(options);
        var (header, rows) = JobRows.OfBareTimes(sheet, products) ?? JobRows.Find(sheet, named, products, "jobs", Instance.MaxJobs);
        JobColumns Of(List<Row> jobs) => new(new ColumnChoice(sheet, named, header, jobs, options), products, options, machines);
        var columns = Of(rows);
        var isEmpty = rows.ToLookup(columns.HasNothingToMake);
        if (!isEmpty[true].Any()) return columns;
        foreach (var row in isEmpty[true]) sheet.Skip(row, "nothing to make");
        return isEmpty[false].Any() ? Of([.. isEmpty[false]]) : throw sheet.Error("every quantity is 0, so there is nothing to plan.");
    }

    private static JobList Read(
        JobColumns columns, RateTable? rates, ProductIndex products, PlanClock clock, ReadOptions options, NameIndex? machines)
    {
        var (sheet, rows) = (columns.Product.Sheet, columns.Product.Rows);
        List<string> warnings = [.. sheet.HiddenRowsWarning(rows)];
        if (MachineColumns.SeveralOperations(columns) is { } otherProblem) warnings.Add(otherProblem);

        var firstRowOf = RowsPerMachine.FirstRows(columns, machines);
        var firstRows = firstRowOf.Distinct().Select(row => rows[row]).ToList();
        var labels = JobLabels.Of(columns, firstRows);
        var labelOf = firstRowOf.Distinct().Zip(labels).ToDictionary();
        if (firstRows.Count < rows.Count)
            warnings.Add($"{sheet.Name}: rows with one label are one job, which may run on any of their machines.");

        var timing = new ProcessingTimes(columns, rates, clock, options, warnings.Add);
        ListedJob Untimed(Cell product, int row) => new(labelOf[firstRowOf[row]], products.Spelling(product.Text) ?? product.Text);
        var timed = timing.AddTo([.. columns.Product.Cells.Select(Untimed)], machines);
        var work = timed[0].Time is null ? null : RowsPerMachine.Merge(timed).Sum(job => job.Time);
        if (work is null && options.NeedsTimes) throw UnusedColumns.NoTimes(columns, Choices.Name(options.Objective!.Value));

        var dates = new JobDates(columns, clock, options, (work ?? 0) / (machines?.Count ?? 1), warnings.Add);
        var jobs = RowsPerMachine.Merge(dates.AddTo(timed));
        var account = AccountOf(columns, rates, timed, machines, options);
        var numbers = new CellNumbers(sheet, options.DecimalMark);
        var made = jobs.DistinctBy(job => job.Product, StringComparer.OrdinalIgnoreCase).Count();
        var reading = new JobsReading(account.Reading, jobs.Count, made, columns.TimeUnit)
        {
            Work = work is { } sum ? Numbers.Trim(sum) : null,
            Rates = rates?.Account.Reading,
            Due = DueRange.Of(jobs, dates.DueForm, clock),
            OwnColumns = [.. columns.Carried.Select(column => OwnColumn.Of(column.Of(firstRows), labels, numbers))],
        };
        return new(sheet.Name, jobs, reading, warnings)
        {
            NamesUnit = timing.NamesUnit || dates.NamesUnit,
            Accounts = rates is null ? [account] : [account, rates.Account],
        };
    }

    private static FileAccount AccountOf(
        JobColumns columns, RateTable? rates, List<ListedJob> rows, NameIndex? machines, ReadOptions options)
    {
        static IEnumerable<Mention> Mentions(ListColumn? column, Func<Cell, IEnumerable<string>> names) =>
            column?.Cells.SelectMany((cell, row) => names(cell).Select(name => Mention.At(column, row, name))) ?? [];
        IEnumerable<string> Named(Cell cell) => machines!.FindAll(cell.Text)?.Select(number => machines.Names[number]) ?? [];
        var products = rows.Select((job, row) => Mention.At(columns.Product, row, job.Product));
        var articles = rates?.ListedArticles;
        (string, int?) article = ("article", articles?.Index == columns.Job?.Index ? null : articles?.Index);
        return FileAccount.Of(FileKind.Jobs, columns.Choice, [.. columns.Used, article]) with
        {
            Products = [.. products, .. Mentions(articles, cell => [cell.Text])],
            Machines = [.. Mentions(columns.Machine, Named)],
            Hint = column => UnusedColumns.Hint(column, columns, options),
        };
    }

    private static void RequireKnown(ListColumn column, ProductIndex products, int width)
    {
        foreach (var (at, row) in column.Rows.Index())
        {
            if (row.From(width).Any(cell => cell.IsQuantity))
            {
                throw column.Sheet.Error(
                    row, row.Width - 1,
                    "the row has more cells than the list has columns. Remove the extra ones, or quote numbers that hold a comma.");
            }

            var product = row[column.Index];
            if (product.Length == 0) throw column.Error(at, "the row has no product. Name one, or remove the row.");
            if (products.Spelling(product) is not null || products.CoversAny) continue;
            throw column.Error(
                at,
                $"{InputException.Quote(product)} is not in the changeover table.{Spelling.Hint(product, products.Labels)} "
                + "Correct it. If the table has other names, such as families, give the list a column of those, and name it with "
                + "--job-columns product=HEADING.");
        }
    }
}
