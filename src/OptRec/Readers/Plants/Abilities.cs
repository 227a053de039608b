using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Plants;

/// <summary>What a file of machines says that each makes: a list of products, a tick under each, or nothing if it is not active.</summary>
internal sealed class Abilities
{
    private readonly ProductIndex products;
    private readonly NameIndex known;
    private readonly ListColumn? lists, active;
    private readonly List<ListColumn> ticked;
    private readonly List<List<bool>>? ticks;

    /// <summary>Takes its columns from the free ones, of which <paramref name="state"/> is no longer one.</summary>
    public Abilities(ColumnChoice choice, NameIndex machines, ProductIndex products, ListColumn? state, ReadOptions options)
    {
        this.products = products;
        known = new NameIndex(products.Labels);
        lists = choice.Take("makes", () => choice.Free.Find(ListsProducts));
        ticked = choice.Unnamed.FindAll(column => products.Contains(column.Heading) && column.Index != state?.Index);
        ticks = ReadTicks(ticked);
        active = choice.Take(Role.Able, isNeeded: false);

        var isOn = active is null ? machines.Names.ConvertAll(_ => true) : YesNo.Require(active);
        if (machines.Names.Where((_, machine) => !isOn[machine]).ToList() is [_, ..] off)
            options.Warn?.Invoke(active!.Error($"as this column says, no job runs on {Labels.List(off)}.").Message);
        Products = [.. isOn.Select((runs, machine) => runs ? MadeBy(machine) : [])];
    }

    /// <summary>For each machine, the only products that it makes; null for any.</summary>
    public List<List<string>?> Products { get; }

    public IEnumerable<(string Role, int? Column)> Used =>
    [
        ("makes", lists?.Index), ("able", active?.Index),
        .. ticks is null ? [] : ticked.Select((column, at) => ($"makes-{at + 1}", (int?)column.Index)),
    ];

    /// <summary>The products in the lists, where one may be misspelt.</summary>
    public IEnumerable<Mention> Mentions => lists is null
        ? []
        : Products.SelectMany((names, machine) => (names ?? []).Select(name => Mention.At(lists, machine, name)));

    // Beside columns of ticks, an odd cell is refused by its address.
    private static List<List<bool>>? ReadTicks(List<ListColumn> columns)
    {
        var filled = columns.FindAll(column => column.Filled.Count > 0);
        if (filled.TrueForAll(YesNo.IsMeant)) filled.ForEach(column => YesNo.Require(column));
        return YesNo.Read(columns);
    }

    private bool ListsProducts(ListColumn column) =>
        Role.Makes.IsHeadingOf(column) && column.Texts.SelectMany(known.NamesIn).Any(products.Contains);

    private List<string>? MadeBy(int machine)
    {
        if (lists?.Cells[machine] is { } cell && !MachineColumns.MeansAny(cell, known)) return known.NamesIn(cell.Text);
        if (ticks is null) return null;
        var unticked = ticked.Where((_, at) => !ticks[at][machine]).Select(column => products.Spelling(column.Heading)!);
        return [.. products.Labels.Except(unticked)];
    }
}
