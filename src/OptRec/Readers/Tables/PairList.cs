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
    private readonly MachineColumn machines = new(sheet, found);
    private readonly int width = found.Header?.Width ?? sheet.Head.FirstOrDefault(row => row.Line >= found.FirstLine)?.Width ?? 0;
    private Row? onlyAsTo;

    private IEnumerable<Row> Pairs => sheet.Rows.Where(IsPair);

    public SetupTable Read(IReadOnlyList<string>? further = null)
    {
        FindProducts(further);
        RequireRoom();
        var headings = sheet.Head.Where(row => row.Line < columns.FirstLine && row != columns.Header).SelectMany(row => row.Cells);
        var cells = new SetupCells(sheet, options, labels, [columns.Header?[columns.Setup] ?? "", .. headings], columns.Unit);
        foreach (var row in Pairs.Where(row => !IsGeneral(row))) ReadPair(row, cells);
        machines.RequireOneTable(cells.Grid.Given);
        if (options.Mirror) cells.Grid.Mirror();
        if (general.Count > 0) new Wildcards(sheet, columns, productOf, general, cells).Fill(labels.Count);
        if (onlyAsTo is not null && cells.LacksSetups && !cells.Grid.IsHalf())
        {
            throw sheet.Error(
                onlyAsTo, columns.To,
                $"{InputException.Quote(onlyAsTo[columns.To])} appears as 'to' but never as 'from'. Correct its spelling, add its rows, "
                + "or pass --missing.");
        }

        var table = cells.Build(TableLayout.Pairs, Direction.Usual, Roles());
        var coversAll = general.Exists(row => row[columns.From] == Any && row[columns.To] == Any);
        return table with
        {
            WithProducts = coversAll ? products => new PairList(sheet, options, found).Read(products) : null,
            Warnings = [.. table.Warnings, .. columns.Caveat is { } caveat ? [$"{sheet.Name}: {caveat}"] : (string[])[]],
        };
    }

    private List<KeyValuePair<string, string>> Roles()
    {
        (string Role, int? Column)[] roles = [("from", columns.From), ("to", columns.To), ("setup", columns.Setup), ("unit", columns.Unit)];
        return NamedColumns.Shown(columns.Header, roles);
    }

    private void FindProducts(IReadOnlyList<string>? further)
    {
        sheet.Ignored.Clear();
        var (targets, seen) = (new List<Row>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        foreach (var row in sheet.Rows.Where(row => row.Line != columns.Header?.Line))
        {
            if (!IsPair(row))
            {
                sheet.Skip(row);
                continue;
            }

            AddProduct(row, columns.From);
            var isNewTarget = seen.Add(row[columns.To]);
            if (isNewTarget) targets.Add(row);
            if (IsGeneral(row)) general.Add(row);
            else machines.Count(row);
        }

        onlyAsTo = targets.Find(row => row[columns.To] != Any && !productOf.ContainsKey(row[columns.To]));
        foreach (var row in targets) AddProduct(row, columns.To);
        foreach (var label in further ?? []) Add(label);
        if (labels.Count == 0) throw sheet.Error("no pairs of products follow the header. Add rows of from, to and time.");
        var used = new[] { columns.From, columns.To, columns.Setup, columns.Unit };
        var unused = columns.Header?.Cells.Where((heading, at) => heading.Length > 0 && !used.Contains(at)) ?? [];
        foreach (var heading in unused.Except(sheet.Filters.Select(filter => filter.Key))) sheet.SkipColumn(heading);
    }

    // A long list of labels must not cost a matrix that the file cannot fill.
    private void RequireRoom()
    {
        const int SmallTable = 1000;
        var fillsBlanks = options.ForbidMissing || options.MissingSetup is not null || general.Count > 0;
        if (labels.Count <= SmallTable || fillsBlanks || (long)labels.Count * labels.Count <= sheet.Bytes) return;
        throw sheet.Error(
            $"the table names {labels.Count} products, but the file is too small to hold a setup for each pair. "
                + SetupCells.MissingRemedy);
    }

    private void AddProduct(Row row, int column)
    {
        if (row[column].Length == 0 || row.At(column).Kind == CellKind.Error)
            throw sheet.Error(row, column, "the label is missing. Name both products on every row, or write * for every other.");
        if (row[column] != Any) Add(row[column]);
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
        throw sheet.Error(
            row, columns.Setup,
            $"{cells.Pair(from, to)}: the setup is {row[columns.Setup]} here and {earlier[columns.Setup]} on line {earlier.Line}. "
            + machines.Remedy(row, earlier));
    }

    private bool IsGeneral(Row row) => row[columns.From] == Any || row[columns.To] == Any;

    // A product may be called "Total", but then it has both ends.
    private bool IsPair(Row row) =>
        row.Line >= columns.FirstLine && row.Filled > 1 && !(columns.Header is { } header && row.Cells.SequenceEqual(header.Cells))
        && !((row[columns.From].Length == 0 || row[columns.To].Length == 0) && row.Cells.Any(cell => Headings.Has(cell, Vocabulary.Total)));
}
