using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>A long table: a row for each pair. Products take the order in which they first appear as "from".</summary>
internal sealed class PairList(Sheet sheet, ReadOptions options, PairColumns found)
{
    public const string Any = "*";

    private readonly PairColumns columns = options.Transpose is true ? found with { From = found.To, To = found.From } : found;
    private readonly Dictionary<string, int> productOf = Labels.NewIndex();
    private readonly List<string> labels = [];
    private readonly List<Row> general = [];
    private readonly HashSet<string> patterns = new(StringComparer.OrdinalIgnoreCase), targets = new(StringComparer.OrdinalIgnoreCase);
    private readonly MachineColumn machines = new(sheet, found);
    private readonly int width = found.Header?.Width ?? sheet.Head.FirstOrDefault(row => row.Line >= found.FirstLine)?.Width ?? 0;
    private readonly HashSet<string> ownPairs = new(StringComparer.OrdinalIgnoreCase);
    private Row? onlyAsTo;

    private int? RankInUse => general.Count > 0 ? columns.Rank : null;

    private int[] UsedColumns => [.. new[] { columns.From, columns.To, columns.Setup, columns.Unit, RankInUse }.OfType<int>()];

    private IEnumerable<Row> Pairs => sheet.Rows.Where(row => IsPair(row) && !IsOverridden(row));

    /// <param name="ofJobs">The jobs' products, once they are known.</param>
    public SetupTable Read(IReadOnlyList<string>? ofJobs = null)
    {
        if (sheet.Filters.Count > 0 && Pairs.Any(sheet.IsForAll))
            ownPairs.UnionWith([.. Pairs.Where(row => !sheet.IsForAll(row)).Select(Ends)]);
        FindPatterns(ofJobs);
        FindProducts(ofJobs);
        RequireRoom();
        var headings = sheet.Head.Where(row => row.Line < columns.FirstLine && row != columns.Header).SelectMany(row => row.Cells);
        var cells = new SetupCells(sheet, options, labels, [columns.Header?[columns.Setup] ?? "", .. headings], columns.Unit);
        foreach (var row in Pairs.Where(row => !IsGeneral(row))) ReadPair(row, cells);
        machines.RequireOneTable(cells.Grid.Given);
        if (options.Mirror) cells.Grid.Mirror();
        if (general.Count > 0) new Wildcards(sheet, columns, columns.Rank is null ? general : Pairs, cells, IsPattern).Fill(labels);

        var awaitsJobs = patterns.Count > 0 && ofJobs is null && options.JobsFile is not null;
        if (awaitsJobs) cells.FillBlanksWithZero(_ => true);
        var startsOnly = cells.LacksSetups ? labels.FindAll(label => !targets.Contains(label) && options.StartStates.Contains(label)) : [];
        cells.FillBlanksWithZero(to => startsOnly.Contains(labels[to]));
        RequireBothDirections(cells);

        var table = cells.Build(TableLayout.Pairs, Direction.Usual, Roles());
        var coversOthers = patterns.Count > 0 || general.Exists(row => row[columns.From] == Any && row[columns.To] == Any);
        return table with
        {
            StartsOnly = startsOnly,
            HasDefaults = table.HasDefaults || general.Count > 0,
            Unused = SpareColumns.Of(sheet, columns.Header, Pairs, UsedColumns),
            Patterns = awaitsJobs ? [.. patterns] : [],
            WithProducts = coversOthers ? products => new PairList(sheet, options, found).Read(products) : null,
            Warnings = [.. table.Warnings, .. sheet.HiddenRowsWarning(Pairs), .. columns.Caveat is { } caveat ? [$"{sheet.Name}: {caveat}"]
            : (string[])[]],
        };
    }

    private void RequireBothDirections(SetupCells cells)
    {
        if (!cells.LacksSetups || options.KeepsBlanks || cells.Grid.IsHalf()) return;
        if (onlyAsTo is not null)
        {
            throw sheet.Error(
                    onlyAsTo, columns.To,
                    $"{InputException.Quote(onlyAsTo[columns.To])} appears as 'to' but never as 'from'."
                    + $"{Spelling.Hint(onlyAsTo[columns.To], labels.Except([onlyAsTo[columns.To]]))} "
                    + "Correct its spelling, add its rows, "
                    + "or pass --missing.")
                .Guessing("missing", "forbid");
        }

        var neverEntered = labels.FindAll(label => !targets.Contains(label));
        if (neverEntered is not [var state] || options.First is not null || cells.Grid.Blanks != labels.Count - 1) return;
        throw sheet.Error(
                $"{InputException.Quote(state)} appears as 'from' but never as 'to'. If the machine starts in that state, pass "
                + $"{new Advice("first", state)}. Otherwise add its rows, or pass --missing.")
            .Guessing("first", state);
    }

    /// <summary>
    /// A label with a * in it is a pattern, unless a job has it as its product. Without jobs, it is one if it matches another label.
    /// </summary>
    private void FindPatterns(IReadOnlyList<string>? ofJobs)
    {
        var ends = Pairs.SelectMany(row => new[] { row[columns.From], row[columns.To] }).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var starred = ends.Where(label => label != Any && label.Contains('*', StringComparison.Ordinal)).ToList();
        bool MatchesAnother(string pattern) => ends.Except(starred).Any(label => label != Any && Wildcards.Matches(pattern, label));
        patterns.UnionWith(options.JobsFile is null
            ? starred.Where(MatchesAnother)
            : starred.Except(ofJobs ?? [], StringComparer.OrdinalIgnoreCase));
    }

    private bool IsPattern(string label) => label == Any || patterns.Contains(label);

    private List<KeyValuePair<string, string>> Roles()
    {
        (string Role, int? Column)[] roles =
            [("from", columns.From), ("to", columns.To), ("setup", columns.Setup), ("unit", columns.Unit), ("rank", RankInUse)];
        return NamedColumns.Shown(columns.Header, roles);
    }

    private void FindProducts(IReadOnlyList<string>? further)
    {
        sheet.Ignored.Clear();
        List<Row> firstAsTo = [];
        foreach (var row in sheet.Rows.Where(row => row.Line != columns.Header?.Line))
        {
            if (!IsPair(row))
            {
                sheet.Skip(row);
                continue;
            }

            AddProduct(row, columns.From);
            var isNewTarget = targets.Add(row[columns.To]);
            if (isNewTarget) firstAsTo.Add(row);
            if (IsOverridden(row)) continue;
            if (IsGeneral(row)) general.Add(row);
            else machines.Count(row);
        }

        onlyAsTo = firstAsTo.Find(row => !IsPattern(row[columns.To]) && !productOf.ContainsKey(row[columns.To]));
        foreach (var row in firstAsTo) AddProduct(row, columns.To);
        foreach (var label in further ?? []) Add(label);

        // Until the jobs are known, a table of nothing but rules has one of them to stand for its products.
        if (labels.Count == 0 && options.JobsFile is not null && general is [var rule, ..])
        {
            patterns.Add(rule[columns.From]);
            Add(rule[columns.From]);
        }

        if (labels.Count == 0) throw sheet.Error("no pairs of products follow the header. Add rows of from, to and time.");
        var unused = columns.Header?.Cells.Where((heading, at) => heading.Length > 0 && !UsedColumns.Contains(at)) ?? [];
        foreach (var heading in unused.Except(sheet.Filters.Select(filter => filter.Key))) sheet.SkipColumn(heading);
    }

    // A long list of labels must not cost a matrix that the file cannot fill.
    private void RequireRoom()
    {
        const int SmallTable = 1000;
        var fillsBlanks = options.ForbidMissing || options.KeepsBlanks || options.MissingSetup is not null || general.Count > 0;
        if (labels.Count <= SmallTable || fillsBlanks || (long)labels.Count * labels.Count <= sheet.Bytes) return;
        throw sheet.Error(
            $"the table names {labels.Count} products, but the file is too small to hold a setup for each pair. "
                + SetupCells.MissingRemedy);
    }

    private void AddProduct(Row row, int column)
    {
        if (row[column].Length == 0 || row.At(column).Kind == CellKind.Error)
            throw sheet.Error(row, column, "the label is missing. Name both products on every row, or write * for every other.");
        if (!IsPattern(row[column])) Add(row[column]);
        if (labels.Count > Instance.MaxJobs) throw sheet.Error(row, MatrixBuilder.SizeProblem(labels.Count)!);
    }

    private void Add(string label)
    {
        var isNew = productOf.TryAdd(label, labels.Count);
        if (isNew) labels.Add(label);
    }

    private void ReadPair(Row row, SetupCells cells)
    {
        if (row.From(width).Any(cell => cell.IsQuantity))
        {
            throw sheet.Error(
                row, row.Width - 1,
                "the row has more cells than the table has columns. Remove the extra ones, or quote numbers that hold a comma.");
        }

        int from = productOf[row[columns.From]], to = productOf[row[columns.To]];
        if (!cells.Conflicts(from, to, row, columns.Setup))
        {
            cells.Read(from, to, row, columns.Setup);
            return;
        }

        var earlier = Pairs.First(other => !IsGeneral(other) && other.At(columns.Setup).Kind != CellKind.Blank
            && productOf[other[columns.From]] == from && productOf[other[columns.To]] == to);
        var fault = $"{cells.Pair(from, to)}: the setup is {row[columns.Setup]} here and {earlier[columns.Setup]} on line {earlier.Line}.";
        throw machines.Choice(earlier, row) is { } choice
            ? sheet.Error(row, columns.Setup, $"{fault} Keep one of the rows, or choose a table, as with {choice}.").Guessing(choice)
            : sheet.Error(row, columns.Setup, $"{fault} Keep one of the rows.");
    }

    private string Ends(Row row) => $"{row[columns.From]}\n{row[columns.To]}";

    // A machine's own row wins over the row for all machines.
    private bool IsOverridden(Row row) => ownPairs.Count > 0 && sheet.IsForAll(row) && ownPairs.Contains(Ends(row));

    private bool IsGeneral(Row row) => IsPattern(row[columns.From]) || IsPattern(row[columns.To]);

    // A product may be called "Total", but then it has both ends.
    private bool IsPair(Row row) =>
        row.Line >= columns.FirstLine && row.Filled > 1 && !(columns.Header is { } header && row.Cells.SequenceEqual(header.Cells))
        && !((row[columns.From].Length == 0 || row[columns.To].Length == 0) && row.Cells.Any(cell => Headings.Has(cell, Vocabulary.Total)));
}
