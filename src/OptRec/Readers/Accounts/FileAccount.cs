using OptRec.Readers.Cells;

namespace OptRec.Readers.Accounts;

/// <summary>A planner's files.</summary>
internal enum FileKind
{
    Table,
    Jobs,
    Rates,
    Machines,
    Holidays,
}

/// <summary>A product's or a machine's name in a file.</summary>
/// <param name="Name">The name.</param>
/// <param name="Error">Makes an error at its place.</param>
internal sealed record Mention(string Name, Func<string, InputException> Error)
{
    /// <summary>Whether the plan would change if this stood for another name.</summary>
    public Predicate<string> MattersAs { get; init; } = _ => true;

    public static Mention At(ListColumn column, int row, string name) => new(name, message => column.Error(row, message));
}

/// <summary>What a reader made of one file and what it left, for the <see cref="Audit"/>.</summary>
/// <param name="Kind">What the file holds.</param>
/// <param name="Name">The file, and its sheet.</param>
/// <param name="Reading">The columns that were used, and the rows that were skipped.</param>
internal sealed record FileAccount(FileKind Kind, string Name, SheetReading Reading)
{
    /// <summary>The columns with values that have no role.</summary>
    public IReadOnlyList<ListColumn> Unused { get; init; } = [];

    public IReadOnlyList<Mention> Products { get; init; } = [];

    public IReadOnlyList<Mention> Machines { get; init; } = [];

    /// <summary>What the reader can say of an unused column from what it lacks, such as processing times; null for nothing.</summary>
    public Func<ListColumn, string?> Hint { get; init; } = _ => null;

    /// <summary>The account of a sheet, whose columns without a role are thereby named as skipped.</summary>
    public static FileAccount Of(FileKind kind, ColumnChoice choice, IEnumerable<(string Role, int? Column)> roles)
    {
        var (sheet, used) = (choice.Sheet, roles.ToList());
        bool IsLeft(ListColumn column) => column.HasValues && !used.Exists(role => role.Column == column.Index)
            && !sheet.Filters.Exists(filter => filter.Key == column.Heading);
        foreach (var column in choice.WithIgnored.Where(IsLeft)) sheet.SkipColumn(column.Title);
        var reading = SheetReading.Of(sheet, NamedColumns.Shown(choice.Header, used)) with
        {
            Disregarded = [.. choice.WithIgnored.Except(choice.All).Select(column => column.Title)],
        };
        return new(kind, sheet.Name, reading) { Unused = choice.All.FindAll(IsLeft) };
    }
}
