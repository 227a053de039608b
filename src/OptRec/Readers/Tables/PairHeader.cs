using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Where a long table keeps its values, and the line on which its rows start.</summary>
internal sealed record PairColumns(int From, int To, int Setup, long FirstLine, Row? Header)
{
    /// <summary>The column that gives each row's unit.</summary>
    public int? Unit { get; init; }

    /// <summary>The column that says which of several rules wins.</summary>
    public int? Rank { get; init; }

    /// <summary>Said to the user where the columns rest on a translation.</summary>
    public string? Caveat { get; init; }
}

/// <summary>Finds a long table's columns by their headings, or by the user's word.</summary>
internal static class PairHeader
{
    private static readonly string[] Roles = ["from", "to", "setup", "unit", "rank"];
    private static readonly HashSet<string> Ranks = ["priority", "prio", "rank", "precedence", "order", "sequence", "seq", "priorität"];

    private static readonly IReadOnlySet<string>[] NoSetup =
    [
        Vocabulary.Name, Vocabulary.Machine, Vocabulary.Quantity, Vocabulary.Moment, Vocabulary.Due, Vocabulary.Note, Vocabulary.Family,
        Vocabulary.Product, Vocabulary.Unit, new HashSet<string> { "priority", "prio", "rank" },
    ];

    public static bool IsIn(Sheet sheet) => sheet.Head.Any(IsHeader);

    public static bool StandsAbove(Sheet sheet, Row row) =>
        sheet.Head.Any(header => header.Line < row.Line && header.Filled >= row.Filled && IsHeader(header));

    public static PairColumns ByPlace(Row first, Row? header) => header is { Width: 4, Cells: ["", ..] }
        ? new(1, 2, 3, first.Line, header)
        : new(0, 1, 2, first.Line, header);

    /// <summary>Whether the first two headings only count, as "product 1" and "product 2", or i and j, do.</summary>
    public static bool IsOrdinal(Row header)
    {
        // Pandas and R put their row numbers first, without a heading.
        var headings = Array.ConvertAll(header.Cells[(header[0] == "" ? 1 : 0)..], cell => cell.ToUpperInvariant());
        if (headings is not [var first, var second, _]) return false;
        var areAxes = Headings.Has(first, Vocabulary.RowAxis) && Headings.Has(second, Vocabulary.ColumnAxis);
        return areAxes || (first.Length > 0 && first.Length == second.Length && first[..^1] == second[..^1] && first[^1] + 1 == second[^1]);
    }

    /// <summary>Null if no header names a "from" and a "to", and the user has not either.</summary>
    public static PairColumns? Find(Sheet sheet, ReadOptions options)
    {
        var named = new NamedColumns("--columns", options.Columns, Roles);
        var header = named.FindHeader(sheet) ?? sheet.Head.FirstOrDefault(IsHeader);
        if (header is null && !named.Any) return null;
        var first = sheet.Head.FirstOrDefault(row => row.Line > (header?.Line ?? -1) && row.From(0).Any(cell => cell.IsQuantity));
        header ??= sheet.Head.LastOrDefault(row => row.Line < first?.Line && row.Filled >= 3);
        int? Named(string role) => named.Column(role, sheet, header) is not NamedColumns.None and var column ? column : null;

        var from = Named("from") ?? FindEnd(sheet, header, isTo: false) ?? throw Unclear(sheet, header, "from");
        var to = Named("to") ?? FindEnd(sheet, header, isTo: true) ?? throw Unclear(sheet, header, "to");
        var width = header?.Width ?? first?.Width ?? 0;
        var others = Enumerable.Range(0, width).Where(column => column != from && column != to && header?[column] != "").ToList();
        var unit = named.Column("unit", sheet, header) is null ? UnitColumn.Find(sheet, header, others) : Named("unit");
        var setup = Named("setup") ?? FindSetup(sheet, header, others.FindAll(column => column != unit))
            ?? throw Unclear(sheet, header, "setup");
        if (from == to || setup == from || setup == to) throw sheet.Error("from, to and the setup need a column each. Correct --columns.");
        var isTranslated = Named("from") is null && !Headings.Has(header![from], Vocabulary.From);
        return new PairColumns(from, to, setup, header?.Line + 1 ?? first?.Line ?? 0, header)
        {
            Unit = unit,
            Rank = named.Column("rank", sheet, header) is null ? FindRank(header, others.FindAll(column => column != setup))
            : Named("rank"),
            Caveat = !isTranslated ? null : $"{InputException.Quote(header![from])} is taken as 'from', and "
                + $"{InputException.Quote(header[to])} as 'to'. If that is wrong, pass --columns.",
        };
    }

    /// <summary>A guess for unknown headings: the first two columns of text are the ends, and the first of numbers the setup.</summary>
    public static InputException WithGuess(InputException error, Sheet sheet, Row? header, string? onlyRole = null)
    {
        var columns =
            ListColumn.AllOf(sheet, header, [.. sheet.Head.Where(row => row.Line > (header?.Line ?? -1)).DefaultIfEmpty(sheet.Head[0])]);
        var (texts, numbers) = (columns.FindAll(column => column.Mostly(cell => cell.Kind == CellKind.Text)),
            columns.FindAll(column => column.Mostly(cell => cell.IsQuantity)));
        var ends = texts.FindAll(column => !column.Says(Vocabulary.Machine)) is [_, _, ..] named ? named : columns;
        if (ends.Count < 2 || numbers.Find(column => column != ends[0] && column != ends[1]) is not { } setup) return error;
        return error.Guessing("columns", onlyRole == "setup"
            ? $"setup={setup.Name}"
            : $"from={ends[0].Name},to={ends[1].Name},setup={setup.Name}");
    }

    private static int? FindRank(Row? header, List<int> columns) =>
        columns.Where(column => Headings.Has(header?[column] ?? "", Ranks)).Cast<int?>().FirstOrDefault();

    private static bool IsHeader(Row row) =>
        row.Filled >= 3 && row.Cells.Any(cell => IsEnd(cell, isTo: false)) && row.Cells.Any(cell => IsEnd(cell, isTo: true))
        && !row.From(0).Any(cell => cell.IsQuantity);

    // "Time to clean" and "valid from" are no ends. Inside a heading, "de" only joins words.
    private static bool IsEnd(string heading, bool isTo)
    {
        var words = Headings.Words(heading).Where((word, at) => word != "de" || at == 0).ToList();
        var isMeasure = words.Exists(word =>
            Vocabulary.Time.Contains(word) || Vocabulary.Moment.Contains(word) || Vocabulary.OtherMeasure.Contains(word));
        return !isMeasure && words.Exists(Vocabulary.IsTo) == isTo && words.Exists(Vocabulary.IsFrom) != isTo;
    }

    // Of a code and a name, either will do. Of a product and its family, the product tells more rows apart.
    private static int? FindEnd(Sheet sheet, Row? header, bool isTo)
    {
        var ends = Enumerable.Range(0, header?.Width ?? 0).Where(column => IsEnd(header![column], isTo)).ToList();
        if (ends.Count < 2) return ends.Cast<int?>().FirstOrDefault();
        return ends.MaxBy(column => sheet.Rows.Select(row => row[column]).Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    /// <summary>A time before any other measure. An unknown heading counts only if the table has no other column.</summary>
    private static int? FindSetup(Sheet sheet, Row? header, List<int> columns)
    {
        if (header is null) return columns is [var only] ? only : null;
        bool Says(int column, IReadOnlySet<string> words) => Headings.Has(header[column], words);
        bool Holds(int column, Func<Cell, bool> test) => sheet.Head.Any(row => row.Line > header.Line && test(row.At(column)));
        bool IsNumeric(int column) => Holds(column, cell => cell.IsQuantity);
        bool IsOtherThing(int column) => NoSetup.Any(words => Says(column, words));
        bool IsTime(int column) => Says(column, Vocabulary.Time) || Unit.InHeading(header[column]) is not null;

        var times = columns.FindAll(column => IsTime(column) && !Says(column, Vocabulary.OtherMeasure) && !Says(column, Vocabulary.Moment)
            && !Holds(column, cell => cell.Kind == CellKind.Date));
        if (times.Count > 1) times.RemoveAll(column => !IsNumeric(column) || Says(column, Vocabulary.Running));
        var numeric = columns.FindAll(column => IsNumeric(column) && !IsOtherThing(column));
        List<int>[] ranks =
        [
            times,
            numeric.FindAll(column => Says(column, Vocabulary.Setup) && !Says(column, Vocabulary.OtherMeasure)),
            numeric.FindAll(column => Holds(column, cell => cell.Kind == CellKind.Duration)),
            numeric.TrueForAll(column => Says(column, Vocabulary.OtherMeasure)) ? numeric : [],
            columns is [var lone] && !IsOtherThing(lone) ? columns : [],
        ];
        return ranks.FirstOrDefault(rank => rank.Count > 0) is [var found] ? found : null;
    }

    private static InputException Unclear(Sheet sheet, Row? header, string role)
    {
        var among = header is null ? "" : $"of {Labels.List(header.Cells.Where(cell => cell.Length > 0))} ";
        var message = $"it is unclear which column {among}holds '{role}'. Pass --columns {role}=HEADING. {PlainForm.Hint}";
        return WithGuess(header is null ? sheet.Error(message) : sheet.Error(header, message), sheet, header, role);
    }
}
