using OptRec.Readers;
using OptRec.Readers.Plain;

namespace OptRec.Writers.Plain;

/// <summary>The plain form's sheet of setups: each table as a square with its rules and options applied, under one header.</summary>
internal sealed class PlainSetups(PlanParts parts)
{
    // A larger workbook takes minutes to write and to read, and no one can check it.
    private const long MostSetups = 5_000_000;

    private readonly List<SetupTable> tables = SetupTable.Different(parts.Tables);

    /// <summary>A table is called after the first machine that has it.</summary>
    public string TableOf(int machine) => NameOf(parts.Tables[machine]);

    public WorkbookSheet Sheet()
    {
        var products = tables.SelectMany(table => table.Products).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        InputException.Require(
            products.Count * tables.Sum(table => (long)table.Matrix.Jobs) <= MostSetups,
            $"The tables are past the limit of {MostSetups} setups for a workbook. Write a .json or .atsp file.");
        var rows = tables.SelectMany(table => Rows(table, products));
        return new(PlainForm.SetupsSheet, [PlainForm.Table, PlainForm.Corner, .. products], rows);
    }

    private string NameOf(SetupTable table) =>
        tables.Count == 1 ? PlainForm.SharedTable : parts.Machines[parts.Tables.FindIndex(other => ReferenceEquals(other, table))].Name;

    private IEnumerable<object?[]> Rows(SetupTable table, List<string> products)
    {
        var rowOf = table.Matrix.JobsByLabel();
        var within = Diagonal(table);
        var name = NameOf(table);
        var own = table.Products.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var columns = products.ConvertAll(product => own.Contains(product) ? rowOf[Labels.Clean(product)] : (int?)null);
        object? Setup(int from, int? column) => column is not { } to || table.Blanks?.IsBlank(from, to) == true ? null
            : (from == to ? within.GetValueOrDefault(from, 0) : table.Switch(from, to)) ?? (object)PlainForm.Forbidden;
        return table.Matrix.Labels.Select((label, from) => (object?[])[name, label, .. columns.Select(column => Setup(from, column))]);
    }

    /// <summary>The setups within products. Where those of products that do not repeat are in doubt, they are left at 0.</summary>
    private Dictionary<int, decimal?> Diagonal(SetupTable table)
    {
        if (!parts.HasList || table.Diagonal is not { } diagonal) return [];
        var options = parts.Options with { Warn = null };
        try
        {
            return diagonal.Within(table.Matrix, Enumerable.Range(0, table.Matrix.Jobs).ToHashSet(), options);
        }
        catch (InputException)
        {
            return diagonal.InUse;
        }
    }
}
