using OptRec.Formats;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Plants;

/// <summary>One table's setups between the plant's products. A product that its machines do not run has none, and gets 0.</summary>
internal sealed class MachineSetups
{
    private readonly int[] rowOf;
    private readonly Dictionary<int, decimal?> within;

    /// <param name="source">The table.</param>
    /// <param name="products">The plant's products.</param>
    /// <param name="made">The products of the jobs that its machines may run, one entry a job.</param>
    /// <param name="states">The products that its machines are set up for.</param>
    /// <param name="options">The options.</param>
    public MachineSetups(SetupTable source, List<string> products, List<string> made, List<string> states, ReadOptions options)
    {
        var used = new Cells.NameIndex(made.Concat(states));
        Table = Workload.CoverProducts(source, used.Names, options);
        var rows = Table.Matrix.JobsByLabel();
        rowOf = [.. products.Select(product => used.Find(product) is null ? -1 : rows[Labels.Clean(product)])];
        var visits = made.Concat(states.Intersect(made, StringComparer.OrdinalIgnoreCase)).CountBy(product => rows[Labels.Clean(product)]);
        var repeated = visits.Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        within = options.JobsFile is null ? [] : Table.Diagonal?.Within(Table.Matrix, repeated, options) ?? [];

        if (Table.Blanks is not { } blanks) return;
        var targets = made.Select(product => rows[Labels.Clean(product)]).Distinct().ToList();
        foreach (var from in rowOf.Where(row => row >= 0))
        {
            if (targets.FindIndex(to => blanks.IsBlank(from, to)) is >= 0 and var at) throw blanks.Fault(from, targets[at]);
        }
    }

    /// <summary>The table, with the products that only its rules cover.</summary>
    public SetupTable Table { get; }

    public bool UsesDiagonal => within.Count > 0;

    /// <summary>Whether a table gives a product's setups. A row and a column of blanks say that the machine does not make it.</summary>
    public static Predicate<string> Knows(SetupTable table)
    {
        var (rows, count) = (table.Matrix.JobsByLabel(), table.Matrix.Jobs);
        bool HasSetups(int row) => table.Blanks is not { } blanks || count < 3
            || Enumerable.Range(0, count).Any(other => other != row && !(blanks.IsBlank(row, other) && blanks.IsBlank(other, row)));
        return product => rows.TryGetValue(Labels.Clean(product), out var row) ? HasSetups(row) : table.WithProducts is not null;
    }

    public decimal? Between(int from, int to) => rowOf[from] < 0 || rowOf[to] < 0 ? 0
        : from == to ? within.GetValueOrDefault(rowOf[from], 0)
        : Table.Switch(rowOf[from], rowOf[to]);
}
