using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Hands out the columns of a list to roles, each once. The user's word goes before all evidence.</summary>
internal sealed class ColumnChoice
{
    private readonly Sheet sheet;
    private readonly NamedColumns named;
    private readonly Row? header;
    private readonly IReadOnlyList<Row> rows;

    public ColumnChoice(Sheet sheet, NamedColumns named, Row? header, IReadOnlyList<Row> rows)
    {
        (this.sheet, this.named, this.header, this.rows) = (sheet, named, header, rows);
        var given = named.Roles.Select(role => named.Column(role, sheet, header)).ToList();
        All = ListColumn.AllOf(sheet, header, rows);
        Free = All.FindAll(column => !given.Contains(column.Index) && rows.Any(row => row[column.Index].Length > 0));
    }

    public List<ListColumn> All { get; }

    /// <summary>Those with values and, so far, no role.</summary>
    public List<ListColumn> Free { get; }

    /// <summary>Whether the user has named a column for a role, or switched it off.</summary>
    public bool IsNamed(string key) => named.Column(key, sheet, header) is not null;

    public ListColumn? Named(string key) => named.Column(key, sheet, header) is >= 0 and var index ? new(sheet, header, rows, index) : null;

    public ListColumn? Take(string key, Func<ListColumn?> find)
    {
        var column = IsNamed(key) ? Named(key) : find();
        Free.RemoveAll(free => free.Index == column?.Index);
        return column;
    }

    /// <summary>The one column that fits a role. Several are a doubt if the role is needed, and otherwise none is taken.</summary>
    public ListColumn? Take(Role role, bool isNeeded) => Take(role.Key, () => Only(role, role.Candidates(Free), isNeeded));

    public ListColumn? Only(Role role, List<ListColumn> candidates, bool isNeeded) =>
        candidates is [var only] ? only : candidates.Count > 1 && isNeeded ? throw Unclear(role, candidates[0]) : null;

    public Advice Naming(string key, ListColumn? column) => new(named.Key, $"{key}={column?.Name ?? "none"}");

    public InputException Unclear(Role role, ListColumn? likeliest)
    {
        var among = header is null ? "" : $"of {Labels.List(header.Cells.Where(cell => cell.Length > 0))} ";
        var error = sheet.Error(header ?? rows[0],
            $"it is unclear which column {among}{role.Holds}. Pass --{named.Key} {role.Key}=HEADING or NUMBER.");
        return likeliest is null ? error : error.Guessing(Naming(role.Key, likeliest));
    }
}
