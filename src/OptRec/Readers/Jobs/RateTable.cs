using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>One cell of a table of rates. Its pace is null where the product cannot be made.</summary>
internal sealed class Rate(Pace? pace, long line)
{
    public Pace? Pace => pace;

    public long Line => line;
}

/// <summary>Each product's or article's rate, on every machine or on each by itself. A product <c>*</c> stands for all others.</summary>
internal sealed class RateTable
{
    private const string Any = RateColumns.Any;

    private readonly Dictionary<string, Dictionary<string, Rate>> ratesOn = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Mention> productMentions = [], machineMentions = [];
    private readonly HashSet<string> mentioned = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> productOfRow;
    private readonly RateColumns columns;
    private readonly ProductIndex products;
    private readonly JobColumns list;
    private readonly NameIndex known;

    private RateTable(Sheet sheet, JobColumns list, ProductIndex products, NameIndex? machines, ReadOptions options)
    {
        this.list = list;
        this.products = products;
        columns = new(sheet, list, products, machines, options);
        productOfRow = list.Product.Cells.ConvertAll(cell => Spelt(cell.Text));
        known = new([.. productOfRow, .. products.Labels, .. ListedArticles?.Filled.Select(cell => cell.Text) ?? []]);
        var able = columns.Able is null ? null : YesNo.Require(columns.Able);
        foreach (var source in columns.Sources)
        {
            // Until the machines are known, only their names are wanted.
            var paces = source.Pace.Read(options, columns.Units, isWanted: row => machines is not { Count: 0 } && able?[row] != false);
            foreach (var (row, pace) in paces.Index()) Add(source, row, pace, machines);
        }

        // Beside the machines' columns, another of rates is a machine that no one else knows.
        var strangers = columns.Sources[0].Machine is null ? [] : columns.Choice.Free.FindAll(column => column.Numbers.Count > 0);
        machineMentions.AddRange(strangers.Select(column => new Mention(MachineHeadings.NameIn(column.Heading), column.Error)));
        var account = FileAccount.Of(FileKind.Rates, columns.Choice, columns.Used);
        Account = account with { Products = productMentions, Machines = machineMentions };
    }

    public string Name => Account.Name;

    public FileAccount Account { get; }

    public string? MachineHeading => columns.Machine?.Heading;

    /// <summary>The machines that it names, in order.</summary>
    public List<string> Machines => [.. ratesOn.Keys.Where(machine => machine != Any)];

    /// <summary>The list's column by which rates are looked up, where that is not the products'.</summary>
    public ListColumn? ListedArticles => columns.ListedArticle;

    public static RateTable Read(string path, JobColumns list, ProductIndex products, NameIndex? machines, ReadOptions options)
    {
        var source = SheetSource.Of(InputFile.Open(path, options));
        bool IsMeant(Sheet sheet) => Resembles(sheet) || Headings.Words(sheet.Tab ?? "").Exists(word => word is "rates" or "speeds");
        RateTable Read(Sheet sheet) => source.Names.Count > 1 && options.RatesSheet is null && !IsMeant(sheet) && source.HasSeveralInUse
            ? throw sheet.Error("this has no column of rates.")
            : new(sheet, list, products, machines, options);
        return new SheetChoice<RateTable>("a table of rates", "--rates-sheet", IsMeant, Read) { IsPart = Resembles }
            .Read(source, options.RatesSheet, options.Warn);
    }

    /// <summary>Whether a sheet has rates, and neither the quantities nor the due dates of a list of jobs.</summary>
    public static bool Resembles(Sheet sheet) => sheet.Head.Any(header =>
        ListColumn.AllOf(sheet, header, [header]) is var columns && header.Filled > 1 && columns.Exists(PaceColumn.IsHeadingOf)
        && !columns.Exists(column => Role.Quantity.IsHeadingOf(column) || Role.Due.IsHeadingOf(column)));

    /// <summary>The rate for a row of the list on a machine: its article's, its product's, that for all, or null.</summary>
    public Rate? Find(int row, string machine)
    {
        Rate? Of(string name) => Own(name, machine) ?? Own(name, Any);
        return (ListedArticles is { } articles ? Of(articles.Cells[row].Text) : null) ?? Of(productOfRow[row]) ?? Of(Any);
    }

    /// <summary>The error for a row of the list that has no rate.</summary>
    public InputException Lacking(int row)
    {
        var column = ListedArticles ?? list.Product;
        var name = column.Cells[row].Text;
        var strangers = productMentions.Select(product => product.Name).Except(known.Names);
        return column.Error(row, $"{InputException.Quote(name)} has no rate in {Name}.{Spelling.Hint(name, strangers)} Add its row there.");
    }

    private Rate? Own(string name, string machine) => ratesOn.GetValueOrDefault(machine)?.GetValueOrDefault(name);

    private string Spelt(string name) => products.Spelling(name) ?? name;

    private void Add(RateSource source, int row, Pace? pace, NameIndex? machines)
    {
        var column = source.Pace.Column;
        var rate = new Rate(pace, column.Rows[row].Line);
        var names = NamesAt(source, row);
        foreach (var machine in MachinesAt(source, row, machines))
        {
            if (!ratesOn.TryGetValue(machine, out var rates)) rates = ratesOn[machine] = new(StringComparer.OrdinalIgnoreCase);

            // Two mentions show that a machine's name is no slip.
            if (machine != Any && rates.Count < 2) machineMentions.Add(Mention.At(columns.Machine ?? column, row, machine));
            foreach (var name in names)
            {
                if (Own(name, machine) is { } earlier && earlier.Pace != pace)
                {
                    throw column.Error(
                        row,
                        $"{InputException.Quote(name == Any ? machine : name)} has another rate on line {earlier.Line}. "
                        + "Keep one of the rows, or choose with --where.");
                }

                rates[name] = rate;
                if (name == Any || (!mentioned.Add(name) && known.Find(name) is not null)) continue;
                var mention = Mention.At(columns.Article ?? columns.Product ?? column, row, name);
                productMentions.Add(mention with { MattersAs = meant => Own(meant, machine) is null });
            }
        }
    }

    private List<string> NamesAt(RateSource source, int row)
    {
        if (source.Product is { } headed) return [Spelt(headed)];
        List<ListColumn> keys = [.. new[] { columns.Article, columns.Product }.OfType<ListColumn>()];
        if (keys.Count == 0) return [Any];
        var text = keys.Select(key => key.Cells[row].Text).FirstOrDefault(cell => cell.Length > 0)
            ?? throw keys[0].Error(row, "the rate has no product. Name one, or write * for all others.");

        // "Chocolate Mint" may be a product of its own that nobody has ordered.
        var isList = text.AsSpan().ContainsAny(",;|") && known.Find(text) is null;
        return isList ? known.NamesIn(text) : [Spelt(text)];
    }

    private List<string> MachinesAt(RateSource source, int row, NameIndex? machines) =>
        source.Machine is { } headed ? [headed]
        : columns.Machine?.Cells[row] is not { } cell || MachineColumns.MeansAny(cell, machines) ? [Any]
        : machines is { Count: > 0 } ? machines.NamesIn(cell.Text)
        : [cell.Text];
}
