using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Plants;

/// <summary>What a file of machines says of one.</summary>
/// <param name="State">The product that it is set up for: empty if it is clean, and null if nothing is said.</param>
/// <param name="Makes">The only products that it makes; null for any.</param>
internal sealed record MachineTerms(string? State = null, IReadOnlySet<string>? Makes = null);

/// <summary>The machines of <c>--machines</c>. Their names are known at once, and the rest once the products are.</summary>
internal sealed class MachineList
{
    // Without a header, the order is name, current product, ready.
    private const int StatePlace = 1, ReadyPlace = 2;

    private static readonly string[] Keys = ["machine", "product", "ready", "able"];

    private readonly ColumnChoice? choice;
    private readonly List<(string Role, int? Column)> used = [];
    private readonly ListColumn? ready;

    public MachineList(NameIndex names)
    {
        if (Plant.SizeProblem(1, names.Count, 1, 1) is { } problem) throw new InputException($"--machines: {problem}");
        Index = names;
    }

    private MachineList(ColumnChoice choice, ListColumn names)
        : this(new NameIndex(NamesOf(names)))
    {
        this.choice = choice;
        used.Add(("machine", names.Index));
        TakeAliases(choice);
        ready = choice.Header is null ? choice.Take("ready", () => ByPlace(ReadyPlace)) : choice.Take(Role.Ready, isNeeded: true);
        used.Add(("ready", ready?.Index));
    }

    public NameIndex Index { get; }

    /// <summary>Whatever a machine may turn out to be set up for. A table may have such a state as a row without a column.</summary>
    public IEnumerable<string> PossibleStates => StateCandidates().SelectMany(column => column.Filled).Select(cell => cell.Text);

    public static MachineList Identical(long count) => Plant.SizeProblem(1, count, 1, 1) is { } problem
        ? throw new InputException($"--machines: {problem}")
        : new(new NameIndex(Enumerable.Range(1, (int)count).Select(number => $"M{number}")));

    public static MachineList Read(string path, ReadOptions options)
    {
        var choice = MachineRows.Read(path, new NamedColumns("--machine-columns", options.MachineColumns, Keys), options);
        var headed = choice.Free.FindAll(column => MachineRows.IsHeading(column.Heading) && !column.Says(Vocabulary.Product));
        var others = choice.Free.Where(column => !column.Says(Vocabulary.Product, Vocabulary.Release, Vocabulary.Rate));
        var names = choice.Take("machine", () => headed.Find(column => column.IsUnique) ?? headed.Concat(others).FirstOrDefault());
        return new(choice, names ?? throw choice.Unclear(Role.Machine, null));
    }

    /// <summary>Each machine's terms, and the account of their file if there is one.</summary>
    public (List<MachineTerms> Terms, FileAccount? Account) Bind(ProductIndex products, ReadOptions options)
    {
        if (choice is null) return (Index.Names.ConvertAll(_ => new MachineTerms()), null);
        var state = choice.Take("product", () => FindState(products));
        var abilities = new Abilities(choice, Index, products, state, options);
        var terms = abilities.Products.Select((names, machine) =>
            new MachineTerms(StateOf(state?.Cells[machine], products), names?.ToHashSet(StringComparer.OrdinalIgnoreCase)));
        var table = options.HasPlainMachines ? choice.All.Find(column => Labels.Same(column.Heading, PlainForm.Table)) : null;
        var account = FileAccount.Of(
            FileKind.Machines, choice, [.. used, ("product", state?.Index), .. abilities.Used, ("table", table?.Index)]);
        return ([.. terms], account with { Products = [.. abilities.Mentions] });
    }

    /// <summary>When each is ready, as seconds from the start; null for at once.</summary>
    public List<decimal?> ReadyMoments(PlanClock clock, decimal work, ReadOptions options)
    {
        if (ready is null) return Index.Names.ConvertAll(_ => (decimal?)null);
        var context = new MomentContext(options, clock, "ready time", IsDeadline: false, options.Warn ?? (_ => { }))
        {
            Work = work * clock.Unit.Seconds,
            Form = options.HasPlainMachines ? PlainForm.FormOf(ready)
                : options.DueAs == MomentForm.Elapsed && ready.Numbers.Count > 0 ? MomentForm.Elapsed
                : MomentForm.Auto,
        };
        return new MomentColumn(ready, null, context).Read().Seconds;
    }

    private static string? StateOf(Cell? cell, ProductIndex products)
    {
        if (cell is not { } filled) return null;
        if (products.Spelling(filled.Text) is { } product) return product;
        if (filled.IsVacant) return null;
        return PlanningWords.Clean.Contains(filled.Text) ? "" : filled.Text;
    }

    // A column that is surely headed as the current product is taken even if it names none, so that its cells are refused.
    private static bool IsSurelyState(ListColumn column, ProductIndex products)
    {
        if (column.Says(Vocabulary.Product)) return true;
        var holdsNames = column.Numbers.Count == 0 && !column.Texts.TrueForAll(PlanningWords.IsStatus);
        var mayBeProducts = products.CoversAny || column.Says(Vocabulary.Family) || column.Words.Count == 1;
        return column.Says(Role.StateWords) && holdsNames && mayBeProducts;
    }

    private static List<string> NamesOf(ListColumn column)
    {
        var names = column.Cells.ConvertAll(cell => cell.Text);
        foreach (var (row, name) in names.Index())
        {
            if (name.Length == 0) throw column.Error(row, "the machine has no name. Give it one.");
            if (names.Take(row).Contains(name, StringComparer.OrdinalIgnoreCase))
                throw column.Error(row, $"the machine {InputException.Quote(name)} is listed twice. Keep one of the rows.");
        }

        return names;
    }

    // Other files may call a machine by its number or by its name.
    private void TakeAliases(ColumnChoice columns)
    {
        foreach (var (count, column) in columns.Free.FindAll(column => MachineRows.IsHeading(column.Heading) && column.IsUnique).Index())
        {
            if (column.Says(Vocabulary.Product) || Role.State.IsHeadingOf(column)) continue;
            foreach (var (machine, cell) in column.Cells.Index()) Index.AddAlias(cell.Text, machine);
            used.Add((count == 0 ? "alias" : $"alias-{count + 1}", column.Index));
            columns.Free.Remove(column);
        }
    }

    private ListColumn? ByPlace(int index) => choice!.Free.Find(column => column.Index == index);

    private List<ListColumn> StateCandidates()
    {
        if (choice is null) return [];
        var given = choice.Named("product") ?? (choice.Header is null ? ByPlace(StatePlace) : null);
        return given is null ? Role.State.Candidates(choice.Free) : [given];
    }

    private ListColumn? FindState(ProductIndex products)
    {
        var candidates = StateCandidates();
        var holding = candidates.FindAll(column => products.Known(column) > 0);
        var sure = candidates.FindAll(column => choice!.Header is null || IsSurelyState(column, products));
        return choice!.Only(Role.State, holding.Count > 0 ? holding : sure, isNeeded: true);
    }
}
