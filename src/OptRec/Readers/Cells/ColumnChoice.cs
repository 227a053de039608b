using OptRec.Formats;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Cells;

/// <summary>Hands out the columns of a list to roles, each once. The user's word goes before all evidence.</summary>
internal sealed class ColumnChoice
{
    private readonly NamedColumns named;
    private readonly IReadOnlyList<Row> rows;

    public ColumnChoice(Sheet sheet, NamedColumns named, Row? header, IReadOnlyList<Row> rows, ReadOptions options)
    {
        (Sheet, this.named, Header, this.rows) = (sheet, named, header, rows);
        var given = named.Roles.Select(role => named.Column(role, sheet, header)).ToList();
        WithIgnored = ListColumn.AllOf(sheet, header, rows);
        All = WithIgnored.FindAll(column => given.Contains(column.Index) || !options.Ignores(column.Title));
        Unnamed = All.FindAll(column => !given.Contains(column.Index));
        Free = Unnamed.FindAll(column => column.HasValues);
    }

    public Sheet Sheet { get; }

    public Row? Header { get; }

    /// <summary>Every column, also those of <c>--ignore-columns</c>.</summary>
    public List<ListColumn> WithIgnored { get; }

    public List<ListColumn> All { get; }

    /// <summary>Those to which the user has given no role, blank ones too.</summary>
    public List<ListColumn> Unnamed { get; }

    /// <summary>Those with values and, so far, no role.</summary>
    public List<ListColumn> Free { get; }

    /// <summary>Whether the user has named a column for a role, or switched it off.</summary>
    public bool IsNamed(string key) => named.Column(key, Sheet, Header) is not null;

    public ListColumn? Named(string key) => named.Column(key, Sheet, Header) is >= 0 and var index ? new(Sheet, Header, rows, index) : null;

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
        var among = Header is null ? "" : $"of {Labels.List(Header.Cells.Where(cell => cell.Length > 0))} ";
        var error = Sheet.Error(Header ?? rows[0],
            $"it is unclear which column {among}{role.Holds}. Pass --{named.Key} {role.Key}=HEADING or NUMBER. {PlainForm.Hint}");
        return likeliest is null ? error : error.Guessing(Naming(role.Key, likeliest));
    }
}
