using OptRec.Formats;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Plants;

/// <summary>One table's setups between the plant's products. A product that its machines do not run has none, and gets 0.</summary>
internal sealed class MachineSetups
{
    private readonly SetupTable table;
    private readonly int[] rowOf;
    private readonly Dictionary<int, decimal?> within;

    /// <param name="source">The table.</param>
    /// <param name="products">The plant's products.</param>
    /// <param name="made">The products of the jobs that its machines may run, one entry a job.</param>
    /// <param name="states">The products that its machines are set up for.</param>
    /// <param name="options">The options.</param>
    public MachineSetups(MachineTable source, List<string> products, List<string> made, List<string> states, ReadOptions options)
    {
        var used = made.Concat(states).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        table = Workload.CoverProducts(source.Table, used, options);
        var rows = table.Matrix.JobsByLabel();
        rowOf =
            [.. products.Select(product => used.Contains(product, StringComparer.OrdinalIgnoreCase) ? rows[Labels.Clean(product)] : -1)];
        var visits = made.Concat(states.Intersect(made, StringComparer.OrdinalIgnoreCase)).CountBy(product => rows[Labels.Clean(product)]);
        var repeated = visits.Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        within = options.JobsFile is null ? [] : table.Diagonal?.Within(table.Matrix, repeated, options) ?? [];

        if (source.Filled is null) return;
        var filled = Workload.CoverProducts(source.Filled, used, options with { Warn = null }).Matrix;
        var targets = made.Select(product => rows[Labels.Clean(product)]).Distinct().ToList();
        bool IsBlank(int from, int to) => from != to && Switch(table.Matrix, from, to) is null && Switch(filled, from, to) is not null;
        if (rowOf.Any(from => from >= 0 && targets.Exists(to => IsBlank(from, to)))) throw source.Fault!;
    }

    public bool UsesDiagonal => within.Count > 0;

    /// <summary>Whether a table gives a product's setups. A row and a column of blanks say that the machine does not make it.</summary>
    public static bool Knows(MachineTable source, string product)
    {
        var matrix = source.Table.Matrix;
        if (!matrix.JobsByLabel().TryGetValue(Labels.Clean(product), out var row)) return source.Table.WithProducts is not null;
        bool IsBlank(int from, int to) => Switch(matrix, from, to) is null && Switch(source.Filled!.Matrix, from, to) is not null;
        return source.Filled is null || matrix.Jobs < 3
            || Enumerable.Range(0, matrix.Jobs).Any(other => other != row && (!IsBlank(row, other) || !IsBlank(other, row)));
    }

    public decimal? Between(int from, int to) => rowOf[from] < 0 || rowOf[to] < 0 ? 0
        : from == to ? within.GetValueOrDefault(rowOf[from], 0)
        : Switch(table.Matrix, rowOf[from], rowOf[to]);

    private static decimal? Switch(Instance matrix, int from, int to) =>
        matrix.Matrix[from, to] is var units && matrix.UsesForbiddenSwitch(units) ? null : matrix.ToValue(units);
}
