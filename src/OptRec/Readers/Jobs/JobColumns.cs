using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>What each column of a list of jobs holds. A column has a role only by its heading, its products, or an option.</summary>
internal sealed class JobColumns
{
    private static readonly string[] Roles = ["job", "product", "time", "due", "weight", "quantity"];

    /// <summary>Headings of numbers that may look like labels by chance, and of times that are no processing times.</summary>
    private static readonly IReadOnlySet<string>[] Measures =
    [
        Vocabulary.Moment, Vocabulary.Due, Vocabulary.Release, Vocabulary.Quantity, Vocabulary.Priority, Vocabulary.Rate, Vocabulary.Setup,
        Vocabulary.OtherMeasure, Vocabulary.Precedence,
    ];

    private readonly Sheet sheet;
    private readonly NamedColumns named;
    private readonly List<Row> rows;
    private readonly Dictionary<string, int> products;
    private readonly List<int> free;

    /// <param name="sheet">The sheet.</param>
    /// <param name="named">The user's word.</param>
    /// <param name="header">The header, if any.</param>
    /// <param name="rows">The jobs' rows.</param>
    /// <param name="products">The table's labels.</param>
    /// <param name="options">Says which further columns are needed.</param>
    public JobColumns(Sheet sheet, NamedColumns named, Row? header, List<Row> rows, Dictionary<string, int> products, ReadOptions options)
    {
        (this.sheet, this.named, Header, this.rows, this.products) = (sheet, named, header, rows, products);
        var width = Math.Max(header?.Width ?? 0, rows[0].Width);
        var given = Roles.Select(role => named.Column(role, sheet, header)).ToList();
        free = [.. Enumerable.Range(0, width).Where(column => !given.Contains(column) && rows.Exists(row => row[column].Length > 0))];
        Time = options.Rate is null ? Take("time", FindTime) : null;
        Product = Take("product", FindProduct) ?? throw Unclear("product", "names the products of the changeover table");
        Job = Take("job", FindJob);
        Unit = Time is null ? null : UnitColumn.Find(sheet, header, free);
        var isNeeded = options.Objective == Objective.Tardiness;
        Due = Take("due", () => Only(free.FindAll(IsHeadedAsDue), isNeeded, "due", "holds the due dates"));
        Weight = Due is null ? null : Take("weight", () => Only(free.FindAll(IsHeadedAsWeight), isNeeded, "weight", "holds the weights"));
        if (options.Rate is null) return;
        Quantity = Take("quantity", () => free.FindAll(IsHeadedAsQuantity) is [var only] ? only : null)
            ?? throw Unclear("quantity", "holds the quantities for --rate");
    }

    public Row? Header { get; }

    /// <summary>Null where the jobs have no labels of their own.</summary>
    public int? Job { get; }

    public int Product { get; }

    public int? Time { get; }

    public int? Unit { get; }

    public int? Due { get; private set; }

    public int? Weight { get; private set; }

    public int? Quantity { get; }

    public IEnumerable<(string Role, int? Column)> Used =>
        [("job", Job), ("product", Product), ("time", Time), ("unit", Unit), ("due", Due), ("weight", Weight), ("quantity", Quantity)];

    public static NamedColumns Named(ReadOptions options) => new("--job-columns", options.JobColumns, Roles);

    public string HeadingOf(int? column) => column is { } at ? Header?[at] ?? "" : "";

    public void DropDueDates() => (Due, Weight) = (null, null);

    private int? Only(List<int> columns, bool isNeeded, string role, string what) =>
        columns is [var only] ? only : columns.Count > 1 && isNeeded ? throw Unclear(role, what) : null;

    private bool IsHeadedAsQuantity(int column) => Says(column, Vocabulary.Quantity) && !Says(column, Vocabulary.Priority);

    private bool IsHeadedAsDue(int column) => Headings.Words(HeadingOf(column)) is ["d" or "dj" or "duedate"] or ["d", "j" or "i"]
        || (Says(column, Vocabulary.Due) && !Says(column, Vocabulary.Quantity, Vocabulary.Release, Vocabulary.Name, Vocabulary.Note)
            && Mostly(column, cell => cell.Kind == CellKind.Blank || cell.Text.Any(char.IsAsciiDigit)));

    // "Weight (kg)" and "Net weight" are a mass, and a priority of 1 may be the highest or the lowest.
    private bool IsHeadedAsWeight(int column) => Headings.Words(HeadingOf(column))
        is ["weight" or "weights" or "w" or "wj"] or ["w", "j" or "i"] or ["tardiness" or "lateness" or "job" or "priority", "weight"];

    private int? Take(string role, Func<int?> find)
    {
        var column = named.Column(role, sheet, Header) ?? find();
        if (column is { } taken) free.Remove(taken);
        return column == NamedColumns.None ? null : column;
    }

    private bool Says(int column, params IReadOnlySet<string>[] lists) => lists.Any(words => Headings.Has(HeadingOf(column), words));

    private bool Mostly(int column, Func<Cell, bool> test) => 2 * rows.Count(row => test(row.At(column))) > rows.Count;

    private int Known(int column) => rows.Count(row => products.ContainsKey(row[column]));

    private bool IsUnique(int column) => rows.DistinctBy(row => row[column], StringComparer.OrdinalIgnoreCase).Count() == rows.Count;

    private int? FindTime()
    {
        var times = Header is null ? TimesByPlace() : free.FindAll(IsHeadedAsTime);
        var running = times.FindAll(column => Says(column, Vocabulary.Running));
        if (running.Count > 0) times = running;
        return times.Count < 2 ? times.Cast<int?>().FirstOrDefault() : throw Unclear("time", "holds the processing times");
    }

    // Without headings the order is job, time, product. The last column of numbers is the product's if no other can be.
    private List<int> TimesByPlace()
    {
        var numeric = free.Skip(1).Where(column => Mostly(column, cell => cell.IsQuantity)).ToList();
        if (numeric is not [.., var last]) return [];
        var isOnlyProduct = !free.Exists(column => column != last && 2 * Known(column) > rows.Count) && Known(last) > 0;
        var isThird = numeric.Count > 1 && last == free[^1] && Known(last) == rows.Count;
        return isOnlyProduct || isThird ? numeric[..^1] : numeric;
    }

    private bool IsHeadedAsTime(int column)
    {
        var (heading, words) = (HeadingOf(column), Headings.Words(HeadingOf(column)));
        var isSymbol = words is ["p" or "pj" or "pt" or "processing"] or ["p", "j" or "i"];
        var isPerPiece = Says(column, Vocabulary.Unit) || heading.Split('/') is [_, var under] && Cells.Unit.Named(under.Trim()) is null;
        var isWhen = Says(column, Vocabulary.Order) && !Says(column, Vocabulary.Running) && words.Contains("time");
        return (isSymbol || Says(column, Vocabulary.Time) || Cells.Unit.InHeading(heading) is not null)
            && !Says(column, Measures) && !isPerPiece && !isWhen && !Mostly(column, cell => cell.Kind == CellKind.Date);
    }

    private int? FindProduct()
    {
        var candidates = free.FindAll(column => Says(column, Vocabulary.Product) || !Says(column, [.. Measures, Vocabulary.Machine]));
        if (named.Column("job", sheet, Header) is >= 0 and var job) candidates.Add(job);
        var headed = candidates.FindAll(column => Says(column, Vocabulary.Product, Vocabulary.Family));
        var holding = candidates.FindAll(column => Known(column) > 0);
        var mostKnown = holding.Select(Known).DefaultIfEmpty().Max();

        // Numbers that count the jobs are often labels of the table too, by chance. A headed column is then the one to correct.
        var areNumbers = holding.Except(headed).All(column => Mostly(column, cell => cell.IsQuantity));
        if (headed.Exists(column => Known(column) > 0 && (areNumbers || Known(column) == mostKnown))) return Best(headed);
        var meant = headed.FindAll(column => Says(column, Vocabulary.Product));
        if (meant.Count > 0 && areNumbers) return meant[0];
        if (holding.Count == 0) return headed.Concat(candidates.Count == 1 ? candidates : []).Cast<int?>().FirstOrDefault();
        var apartFromJobs = holding.FindAll(column => Header is null ? column > 0 : !Says(column, Vocabulary.Job, Vocabulary.Order));
        return Best(apartFromJobs.Exists(column => Known(column) == mostKnown) ? apartFromJobs : holding);
    }

    // Two columns that both hold products must agree, unless only one is headed as the product.
    private int Best(List<int> columns)
    {
        var most = columns.Max(Known);
        var best = columns.FindAll(column => Known(column) == most);
        if (best.FindAll(column => Says(column, Vocabulary.Product)) is [var only]) return only;
        return best.TrueForAll(column => rows.TrueForAll(row => Labels.Same(row[column], row[best[0]])))
            ? best[0]
            : throw Unclear("product", "names the products");
    }

    private int? FindJob()
    {
        IReadOnlySet<string>[] others = [.. Measures, Vocabulary.Machine, Vocabulary.Note, Vocabulary.Family, Vocabulary.Time];
        var candidates = free.FindAll(column => !Says(column, others));
        var headed = candidates.FindAll(column =>
            Says(column, Vocabulary.Job, Vocabulary.Order) || (Says(column, Vocabulary.Name) && !Says(column, Vocabulary.Product)));
        if (headed.Count > 0) return headed.OrderBy(column => !IsUnique(column)).First();
        if (Says(Product, Vocabulary.Job)) return Product;
        return candidates is [0, ..] && (Header is null || IsUnique(0)) ? 0 : null;
    }

    private InputException Unclear(string role, string what)
    {
        var among = Header is null ? "" : $"of {Labels.List(Header.Cells.Where(cell => cell.Length > 0))} ";
        return sheet.Error(Header ?? rows[0], $"it is unclear which column {among}{what}. Pass --job-columns {role}=HEADING or NUMBER.");
    }
}
