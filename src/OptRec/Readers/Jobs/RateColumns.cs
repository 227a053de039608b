using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A column of rates, with the machine or the product that its heading names.</summary>
internal sealed record RateSource(PaceColumn Pace, string? Machine = null, string? Product = null);

/// <summary>
/// What the columns of a table of rates hold. The rates stand in one column, or in one for each machine or product. They are by
/// product, by an article that the list has beside it, or by machine alone.
/// </summary>
internal sealed class RateColumns
{
    public const string Any = "*";

    private static readonly string[] Keys = ["product", "machine", "rate", "cycle", "able"];

    private readonly ProductIndex products;
    private readonly JobColumns list;

    /// <summary>Machines without any names are still to be learnt, from here among other places.</summary>
    public RateColumns(Sheet sheet, JobColumns list, ProductIndex products, NameIndex? machines, ReadOptions options)
    {
        this.products = products;
        this.list = list;
        sheet.Keep(options);
        var named = new NamedColumns("--rate-columns", options.RateColumns, Keys);
        var (header, rows) = JobRows.Find(sheet, named, products, "rates", most: int.MaxValue, ProductsAsHeader(sheet));
        Choice = new ColumnChoice(sheet, named, header, rows, options);
        Sources = TakeByMachine(machines) ?? TakeByProduct() ?? [TakeOnly(options)];
        Machine = Sources[0].Machine is null ? Choice.Take(Role.Machine.Key, () => FindMachine(machines)) : null;
        Able = Choice.Take(Role.Able, isNeeded: false);
        Units = Choice.Take("unit", () => Choice.Free.Find(column => column.Says(Vocabulary.Unit) || column.Words is ["units"]));
        if (Sources[0].Product is not null) return;

        Product = Choice.Take("product", FindProduct);
        (Article, ListedArticle) = FindArticles();
        if (Article is not null) Choice.Free.Remove(Article);
        if ((Product ?? Article) is null && !IsByMachineAlone() && !Choice.IsNamed("product")) throw Choice.Unclear(Role.Product, null);
    }

    public ColumnChoice Choice { get; }

    public List<RateSource> Sources { get; }

    public ListColumn? Product { get; }

    /// <summary>The names that are no products of the table, such as articles beside families. It may be the products' column.</summary>
    public ListColumn? Article { get; }

    /// <summary>The list's column of those names.</summary>
    public ListColumn? ListedArticle { get; }

    public ListColumn? Machine { get; }

    /// <summary>Yes where the machine can make the product.</summary>
    public ListColumn? Able { get; }

    public ListColumn? Units { get; }

    public IEnumerable<(string Role, int? Column)> Used =>
    [
        ("product", Product?.Index), ("article", Article?.Index == Product?.Index ? null : Article?.Index), ("machine", Machine?.Index),
        .. Sources.Select((source, at) => (source.Pace.Key + (Sources.Count > 1 ? $"-{at + 1}" : ""), (int?)source.Pace.Column.Index)),
        ("able", Able?.Index), ("unit", Units?.Index),
    ];

    // A few other cells are slips. They must be refused, and not take the whole column out of the plan.
    private static bool HoldsRates(ListColumn column) =>
        2 * column.Filled.Count(cell => cell.IsQuantity || cell.IsVacant || Pace.ParseRate(cell.Text) is not null) >= column.Filled.Count;

    private static List<(ListColumn Column, string Name)> KnownMachines(List<ListColumn> candidates, NameIndex machines)
    {
        var columns = MachineHeadings.Columns(candidates, machines).Zip(machines.Names);
        return [.. columns.Where(entry => entry.First is not null).Select(entry => (entry.First!, entry.Second))];
    }

    // A file of machines that has their speeds may also say what they are set up for, or can make.
    private static bool DescribesMachine(ListColumn column) => column.Says(Role.StateWords) || Role.Makes.IsHeadingOf(column);

    private static bool MayNameMachine(string text)
    {
        var isAllKnown = text.Split(' ', '_').All(word => Vocabulary.All.Contains(word.ToLowerInvariant()));
        var meansOther = Headings.Words(text).Exists(word => Vocabulary.All.Contains(word) && !Vocabulary.Machine.Contains(word));
        return text.Length > 0 && !isAllKnown && !meansOther;
    }

    private static bool MayHoldNames(ListColumn column) => column.Says(Vocabulary.Product)
        || (column.Numbers.Count == 0 && !column.Says([.. Role.Measures, Vocabulary.Machine, Vocabulary.Unit, Vocabulary.Note]));

    private bool IsByMachineAlone() => (Machine is not null || Sources[0].Machine is not null)
        && !Choice.Free.Exists(column => Role.Product.IsHeadingOf(column) && !DescribesMachine(column));

    private RateSource TakeOnly(ReadOptions options) => new(PaceColumn.Take(Choice, options, isNeeded: true) ?? throw NoRates());

    private InputException NoRates()
    {
        if (Choice.Free.Find(Role.Time.IsHeadingOf) is not { } times)
            return Choice.Unclear(Role.Rate, Choice.Free.FindLast(column => column.Numbers.Count > 0));
        var asCycle = Choice.Naming(Role.Cycle.Key, times);
        return times.Error($"if these times are per piece, pass {asCycle}. If they are for a whole job, add --job-columns quantity=none.")
            .Guessing(asCycle);
    }

    private Row? ProductsAsHeader(Sheet sheet)
    {
        if (sheet.Head.FirstOrDefault(row => row.Filled > 1) is not { } first || products.Contains(first[0])) return null;
        var isMostlyProducts = 2 * first.Cells.Skip(1).Count(products.Contains) >= first.Width;
        return isMostlyProducts && first.From(1).All(cell => cell.Kind == CellKind.Text) ? first : null;
    }

    private List<RateSource>? TakeByMachine(NameIndex? machines)
    {
        if (machines is null) return null;
        var named = Choice.Named(Role.Rate.Key) ?? Choice.Named(Role.Cycle.Key);
        var candidates = Choice.All.FindAll(column => Choice.Unnamed.Contains(column) || column.Index == named?.Index);
        var headed = machines.Count == 0 ? UnknownMachines(candidates) : KnownMachines(candidates, machines);
        headed.RemoveAll(entry => !HoldsRates(entry.Column));
        if (headed.Count == 0 || (named is not null && !headed.Exists(entry => entry.Column.Index == named.Index))) return null;
        return Take(headed.Select(entry => new RateSource(PaceOf(entry.Column), Machine: entry.Name)));
    }

    // Without a column of machines or of rates, headings that mean nothing else can only be the machines.
    private List<(ListColumn Column, string Name)> UnknownMachines(List<ListColumn> candidates)
    {
        var headed = candidates.Select(column => (Column: column, Name: MachineHeadings.NameIn(column.Heading)))
            .Where(entry => MayNameMachine(entry.Name) && !products.Contains(entry.Name) && HoldsRates(entry.Column)).ToList();
        var others = Choice.Free.Except(headed.Select(entry => entry.Column));
        var isLong = others.Any(column => Role.Machine.IsHeadingOf(column) || (PaceColumn.IsHeadingOf(column) && HoldsRates(column)));
        return isLong || headed.Count < 2 ? [] : headed;
    }

    private List<RateSource>? TakeByProduct()
    {
        var headed = Choice.Unnamed.FindAll(column => products.Contains(column.Heading) && HoldsRates(column));
        var hasOneColumn = Choice.Free.Exists(PaceColumn.IsHeadingOf) || Choice.IsNamed("rate") || Choice.IsNamed("cycle");
        if (headed.Count == 0 || hasOneColumn) return null;
        return Take(headed.Select(column => new RateSource(PaceOf(column), Product: column.Heading)));
    }

    private List<RateSource> Take(IEnumerable<RateSource> found)
    {
        var sources = found.ToList();
        Choice.Free.RemoveAll(column => sources.Exists(source => source.Pace.Column == column));
        return sources;
    }

    // Where the headings are names, the unit stands in them, in the corner or in a title.
    private PaceColumn PaceOf(ListColumn column)
    {
        var above = Choice.Sheet.Head.Where(row => row.Line < Choice.Header?.Line).SelectMany(row => row.Cells);
        List<string> texts = [column.Heading, Choice.Header![0], .. above, Choice.Sheet.Tab ?? ""];
        var caption = texts.Find(text => (Pace.RateUnit(text) ?? Pace.CycleUnit(text)) is not null) ?? column.Heading;
        var isCycle = Pace.RateUnit(caption) is null && (Pace.CycleUnit(caption) is not null || Headings.Has(caption, Vocabulary.Time));
        var isRate = Choice.Named(Role.Rate.Key) is not null || (!isCycle && Choice.Named(Role.Cycle.Key) is null);
        return new(column, isRate) { Caption = caption };
    }

    // Where the headings are products, the first column names the machines, whatever it is called.
    private ListColumn? FindMachine(NameIndex? machines) =>
        MachineColumns.Find(Choice, machines ?? new([]), isNeeded: true)
        ?? (Sources[0].Product is null ? null : Choice.Free.FirstOrDefault());

    private ListColumn? FindProduct()
    {
        var ordered = new NameIndex(list.Product.Cells.Select(cell => products.Spelling(cell.Text) ?? cell.Text));
        int Named(ListColumn column) =>
            column.Cells.Count(cell => cell.Text == Any || ordered.FindAll(products.Spelling(cell.Text) ?? cell.Text) is not null);
        var hasRowPerMachine = Machine is { IsUnique: true };
        var keys = Choice.Free.Where(column => !(hasRowPerMachine && DescribesMachine(column)));
        return keys.Where(column => Named(column) > 0 && (Machine is null || column.Numbers.Count == 0 || !column.Says(Role.Measures)))
            .MaxBy(column => (Named(column), Role.Product.IsHeadingOf(column)));
    }

    // The two columns that share most names. They count if they tell more rates apart than the products do.
    private (ListColumn? Own, ListColumn? Listed) FindArticles()
    {
        var free = Choice.IsNamed("product") ? [] : Choice.Free.FindAll(MayHoldNames);
        var pairs =
            from own in Product is null ? free : free.Prepend(Product)
            where own == Product || Product is null || own.Texts.Count > Product.Texts.Count
            let names = own.Texts.Where(name => name != Any && products.Spelling(name) is null).ToList()
            from listed in list.Choice.All
            where listed.Index != list.Product.Index && (MayHoldNames(listed) || Labels.Same(listed.Heading, own.Heading))
            let shared = names.Intersect(listed.Texts, StringComparer.OrdinalIgnoreCase).Count()
            where shared > 0
            orderby shared descending
            select (own, listed);
        return pairs.FirstOrDefault();
    }
}
