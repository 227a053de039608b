using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Jobs;

/// <summary>The products that a list may name, in the spelling of the changeover table.</summary>
internal sealed class ProductIndex
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> patterns;

    /// <param name="tables">The table, or each machine's.</param>
    public ProductIndex(IReadOnlyList<SetupTable> tables)
    {
        List<string> labels = [.. tables.SelectMany(table => table.Products)];
        foreach (var label in labels) spellings.TryAdd(OptRec.Labels.Clean(label), label);
        foreach (var label in labels) spellings.TryAdd(LabelKeys.WithoutZeroDecimals(label), label);
        patterns = [.. tables.SelectMany(table => table.Patterns).Where(pattern => pattern != PairList.Any)];
        Labels = [.. labels.Distinct(StringComparer.OrdinalIgnoreCase)];
        HasLabels = tables[0].Reading.Layout is TableLayout.Labelled or TableLayout.Pairs;
        CoversAny = tables.Any(table => table.WithProducts is not null);
        var ends = tables[0].Reading.Source.Columns.Where(role => role.Key is "from" or "to").Select(role => role.Value);
        TableHeading = string.Join(' ', ends.Append(tables[0].Corner));
    }

    public List<string> Labels { get; }

    public int Count => Labels.Count;

    /// <summary>Whether the table names its products, and does not only number them.</summary>
    public bool HasLabels { get; }

    /// <summary>Whether rows with a <c>*</c> may cover products that the table does not name.</summary>
    public bool CoversAny { get; }

    /// <summary>What the table calls its labels.</summary>
    public string TableHeading { get; }

    /// <summary>A pattern such as <c>p*</c> matches the heading "product" too, which must stay a heading.</summary>
    public bool Contains(string cell) => Spelling(cell) is not null
        || (patterns.Exists(pattern => Wildcards.Matches(pattern, cell)) && !IsHeading(cell));

    /// <summary>Pandas writes the product 2 as 2.0.</summary>
    public string? Spelling(string cell) =>
        spellings.GetValueOrDefault(cell) ?? spellings.GetValueOrDefault(LabelKeys.WithoutZeroDecimals(cell));

    public int Known(ListColumn column) => column.Rows.Count(row => Contains(row[column.Index]));

    private static bool IsHeading(string cell) =>
        !cell.Any(char.IsDigit) && Headings.Words(cell) is [_, ..] words
            && words.TrueForAll(word => word.Length > 1 && Vocabulary.All.Contains(word));
}
