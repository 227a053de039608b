using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>A row of a table of rates. The machine is empty where the row is for any.</summary>
internal sealed record RateRow(string Product, string Machine, Pace? Pace, long Line);

/// <summary>
/// Each product's rate or time per piece, on every machine or on each by itself. A product <c>*</c> stands for all others.
/// </summary>
internal sealed class RateTable
{
    private const string Any = "*";
    private static readonly string[] Keys = ["product", "machine", "rate", "cycle"];

    private readonly Dictionary<string, RateRow> rows = new(StringComparer.OrdinalIgnoreCase);

    private RateTable(Sheet sheet, IReadOnlySet<string> wanted, ProductIndex products, PlanClock clock, ReadOptions options)
    {
        Name = sheet.Name;
        sheet.Keep(options.Where ?? new Dictionary<string, string>());
        var named = new NamedColumns("--rate-columns", options.RateColumns, Keys);
        var (header, body) = JobRows.Find(sheet, named, products, "rates", most: int.MaxValue);
        var choice = new ColumnChoice(sheet, named, header, body);
        var pace = PaceColumn.Take(choice, options, isNeeded: true)
            ?? throw choice.Unclear(Role.Rate, choice.Free.FindLast(column => column.Numbers.Count > 0));
        var machine = choice.Take(Role.Machine, isNeeded: true);
        int Named(ListColumn column) =>
            column.Cells.Count(cell => wanted.Contains(products.Spelling(cell.Text) ?? cell.Text) || cell.Text == Any);
        var product = choice.Take("product", () =>
            choice.Free.Where(column => Named(column) > 0).MaxBy(column => (Named(column), Role.Product.IsHeadingOf(column))))
            ?? throw choice.Unclear(Role.Product, null);
        var units = choice.Free.Find(column => column.Says(Vocabulary.Unit) || column.Words is ["units"]);
        foreach (var (row, each) in body.Zip(pace.Read(options, clock, units)))
        {
            var on = machine is null || row[machine.Index] == Any ? "" : row[machine.Index];
            Add(new(products.Spelling(row[product.Index]) ?? row[product.Index], on, each, row.Line), row, pace.Column);
        }

        MachineHeading = machine?.Heading;
        Machines = [.. rows.Values.Select(row => row.Machine).Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)];
        foreach (var column in choice.Free.Where(column => column != units)) sheet.SkipColumn(column.Name);
        Reading = SheetReading.Of(sheet,
            NamedColumns.Shown(header, [("product", product.Index), ("machine", machine?.Index), (pace.Key, pace.Column.Index)]));
    }

    public string Name { get; }

    public SheetReading Reading { get; }

    public string? MachineHeading { get; }

    /// <summary>The machines that it names, in order.</summary>
    public List<string> Machines { get; }

    /// <param name="path">The file.</param>
    /// <param name="wanted">The jobs' products.</param>
    /// <param name="products">The table's products.</param>
    /// <param name="clock">The plan's clock.</param>
    /// <param name="options">The options.</param>
    public static RateTable Read(string path, IReadOnlySet<string> wanted, ProductIndex products, PlanClock clock, ReadOptions options)
    {
        var source = SheetSource.Of(InputFile.Open(path, options));
        RateTable Read(Sheet sheet) => source.Names.Count > 1 && options.RatesSheet is null && !Resembles(sheet)
            ? throw sheet.Error("this has no column of rates.")
            : new(sheet, wanted, products, clock, options);
        return new SheetChoice<RateTable>("a table of rates", "--rates-sheet", Resembles, Read)
            .Read(source, options.RatesSheet, options.Warn);
    }

    /// <summary>Whether a sheet has rates, and neither the quantities nor the due dates of a list of jobs.</summary>
    public static bool Resembles(Sheet sheet) => sheet.Head.Any(header =>
        ListColumn.AllOf(sheet, header, [header]) is var columns && header.Filled > 1
        && columns.Exists(column => Role.Rate.IsHeadingOf(column) || Role.Cycle.IsHeadingOf(column))
        && !columns.Exists(column => Role.Quantity.IsHeadingOf(column) || Role.Due.IsHeadingOf(column)));

    /// <summary>The pace of a product on a machine, by the most specific row. Null where the pair is left out or blank.</summary>
    public Pace? Find(string product, string machine) =>
        new[] { Key(product, machine), Key(product, ""), Key(Any, machine), Key(Any, "") }
            .Select(rows.GetValueOrDefault).FirstOrDefault(row => row is not null)?.Pace;

    private static string Key(string product, string machine) => $"{product}\n{machine}";

    private void Add(RateRow rate, Row row, ListColumn column)
    {
        if (rows.TryGetValue(Key(rate.Product, rate.Machine), out var earlier) && earlier.Pace != rate.Pace)
        {
            throw column.Sheet.Error(
                row, column.Index,
                $"{InputException.Quote(rate.Product)} has another rate on line {earlier.Line}. "
                + "Keep one of the rows, or choose with --where.");
        }

        rows[Key(rate.Product, rate.Machine)] = rate;
    }
}
