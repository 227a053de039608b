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

        // Other files may call a machine by its number or by its name.
        foreach (var (count, other) in choice.Free.FindAll(column => MachineRows.IsHeading(column.Heading) && column.IsUnique).Index())
        {
            if (other.Says(Vocabulary.Product) || !other.Says(Vocabulary.Name, Vocabulary.Machine) || Role.State.IsHeadingOf(other)) continue;
            foreach (var (machine, cell) in other.Cells.Index()) Index.AddAlias(cell.Text, machine);
            used.Add((count == 0 ? "alias" : $"alias-{count + 1}", other.Index));
            choice.Free.Remove(other);
        }

        ready = choice.Take("ready", () => choice.Header is null ? ByPlace(2) : choice.Only(Role.Ready, Role.Ready.Candidates(choice.Free), true));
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
        var known = new NameIndex(products.Labels);
        var state = choice.Take("product", () => FindState(products));
        var makes = choice.Take("makes", () => choice.Free.Find(column =>
            Role.Makes.IsHeadingOf(column) && column.Filled.Exists(cell => known.NamesIn(cell.Text).Exists(products.Contains))));
        var ticked = choice.Unnamed.FindAll(column => products.Contains(column.Heading) && column.Index != state?.Index);
        var ticks = YesNo.Read(ticked);
        var able = choice.Take(Role.Able, isNeeded: false);
        var isOn = able is null ? null : YesNo.Require(able);
        if (Index.Names.Where((_, machine) => isOn?[machine] == false).ToList() is [_, ..] off)
            options.Warn?.Invoke(able!.Error($"as this column says, no job runs on {Labels.List(off)}.").Message);

        List<string>? Made(int machine) => isOn?[machine] == false ? []
            : makes?.Cells[machine] is { } cell && !MachineColumns.MeansAny(cell, known) ? known.NamesIn(cell.Text)
            : ticks is null ? null
            : [.. products.Labels.Except(ticked.Where((_, at) => !ticks[at][machine]).Select(column => products.Spelling(column.Heading)!))];
        var made = Sequences.Identity(Index.Count).Select(Made).ToList();
        var terms = made.Select((names, machine) =>
            new MachineTerms(StateOf(state?.Cells[machine], products), names?.ToHashSet(StringComparer.OrdinalIgnoreCase)));
        var table = options.HasPlainMachines ? choice.All.Find(column => Labels.Same(column.Heading, PlainForm.Table)) : null;
        var roles = used.Concat([("product", state?.Index), ("makes", makes?.Index), ("able", able?.Index), ("table", table?.Index)]);
        if (ticks is not null) roles = roles.Concat(ticked.Select((column, at) => ($"makes-{at + 1}", (int?)column.Index)));
        return ([.. terms], FileAccount.Of(FileKind.Machines, choice, roles) with
        {
            Products = [.. made.SelectMany((names, machine) => makes is null ? [] : names?.Select(name => Mention.At(makes, machine, name)) ?? [])],
        });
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

    private static string? StateOf(Cell? cell, ProductIndex products) => cell is not { } filled ? null
        : products.Spelling(filled.Text) ?? (filled.IsVacant ? null : PlanningWords.Clean.Contains(filled.Text) ? "" : filled.Text);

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

    private ListColumn? ByPlace(int index) => choice!.Free.Find(column => column.Index == index);

    private List<ListColumn> StateCandidates() => choice is null ? []
        : (choice.Named("product") ?? (choice.Header is null ? ByPlace(1) : null)) is { } given ? [given]
        : Role.State.Candidates(choice.Free);

    // A column that is surely headed as the current product is taken even if it names none, so that its cells are refused.
    private ListColumn? FindState(ProductIndex products)
    {
        var candidates = StateCandidates();
        var holding = candidates.FindAll(column => products.Known(column) > 0);
        var sure = candidates.FindAll(column => choice!.Header is null || column.Says(Vocabulary.Product)
            || (column.Says(Role.StateWords) && column.Numbers.Count == 0 && !column.Filled.TrueForAll(cell => PlanningWords.IsStatus(cell.Text))
                && (products.CoversAny || column.Says(Vocabulary.Family) || column.Words.Count == 1)));
        return choice!.Only(Role.State, holding.Count > 0 ? holding : sure, isNeeded: true);
    }
}
