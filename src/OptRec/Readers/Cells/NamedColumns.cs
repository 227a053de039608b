namespace OptRec.Readers.Cells;

/// <summary>The columns that an option such as <c>--columns from=Old,to=2</c> names, by heading or by number from 1.</summary>
internal sealed class NamedColumns
{
    /// <summary>The column of a role that the user switched off with <c>none</c>.</summary>
    public const int None = -1;

    private readonly string option;
    private readonly Dictionary<string, string> given = new(StringComparer.OrdinalIgnoreCase);

    public NamedColumns(string option, IReadOnlyDictionary<string, string>? names, string[] roles)
    {
        (this.option, Roles) = (option, roles);
        foreach (var (role, name) in names ?? given)
        {
            InputException.Require(
                roles.Contains(role, StringComparer.OrdinalIgnoreCase),
                $"{option} has no {InputException.Quote(role)}. It takes {string.Join(", ", roles)}.");
            given[role] = Labels.Clean(name);
        }
    }

    public string[] Roles { get; }

    /// <summary>The option's name without its dashes.</summary>
    public string Key => option.TrimStart('-');

    public bool Any => given.Count > 0;

    /// <summary>The first row that has one of the named headings, or null if they are all numbers.</summary>
    public Row? FindHeader(Sheet sheet)
    {
        var headings = given.Values.Where(name => !Numbers.TryParse(name, out long _) && !Labels.Same(name, "none")).ToList();
        if (headings.Count == 0) return null;
        var header = sheet.Head.MaxBy(row => headings.Count(heading => row.Find(heading) >= 0))!;
        if (headings.Find(heading => header.Find(heading) < 0) is not { } absent) return header;
        var shown = headings.Exists(heading => header.Find(heading) >= 0) ? header : sheet.Head.MaxBy(row => row.Filled)!;
        throw sheet.Error($"no column is headed {InputException.Quote(absent)}. Pass {option} with some of {Labels.List(shown.Cells)}.");
    }

    /// <summary>A role's column, or null if the option leaves it open.</summary>
    public int? Column(string role, Sheet sheet, Row? header)
    {
        if (!given.TryGetValue(role, out var name)) return null;
        if (header?.Find(name) is >= 0 and var headed) return headed;
        if (Labels.Same(name, "none")) return None;
        var width = sheet.Head.Max(row => row.Width);
        return Numbers.TryParse(name, out long number) && number >= 1 && number <= width
            ? (int)number - 1
            : throw sheet.Error($"there is no column {InputException.Quote(name)}. Pass {option} with headings, or numbers up to {width}.");
    }

    /// <summary>The roles that have a column, each with its heading or else its number.</summary>
    public static List<KeyValuePair<string, string>> Shown(Row? header, IEnumerable<(string Role, int? Column)> roles) =>
    [
        .. from role in roles
           where role.Column >= 0
           let heading = header?[role.Column!.Value]
           select KeyValuePair.Create(role.Role, heading is { Length: > 0 } ? heading : Numbers.Format(role.Column!.Value + 1)),
    ];
}
