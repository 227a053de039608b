using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Plants;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plain;

/// <summary>
/// The plain form's sheet of setups: squares one below the other under one header, each row with the name of its table and its product.
/// </summary>
/// <param name="sheet">That sheet.</param>
/// <param name="machines">The sheet that names each machine's table; null if the machines come from elsewhere.</param>
internal sealed class PlainTables(Sheet sheet, Sheet? machines) : IMachineTables
{
    private const int TableColumn = 0, LabelColumn = 1, FirstSetupColumn = 2;

    private readonly List<Row> machineRows = [.. machines?.Rows.Skip(1) ?? []];

    public IReadOnlyList<Mention> Named => [];

    public List<SetupTable> For(NameIndex names, ReadOptions options)
    {
        if (sheet.Head is not [var header, _, ..] || !Labels.Same(header[TableColumn], PlainForm.Table))
            throw sheet.Error($"the first row must be '{PlainForm.Table}', '{PlainForm.Corner}' and the products, with the setups below.");
        var rowsOf = sheet.Rows.Skip(1).ToLookup(row => row[TableColumn], StringComparer.OrdinalIgnoreCase);
        var tableOf = names.Names.ConvertAll(machine => TableOf(machine, rowsOf));
        foreach (var unused in rowsOf.Where(rows => !tableOf.Contains(rows.Key, StringComparer.OrdinalIgnoreCase)))
        {
            var warning = sheet.Error(unused.First(), TableColumn, $"no machine has the table {InputException.Quote(unused.Key)}.");
            options.Warn?.Invoke(warning.Message);
        }

        var strict = options with { KeepsBlanks = PlantReader.IsAskedFor(options) };
        var tables = tableOf.Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(name => name, name => Read(header, [.. rowsOf[name]], strict), StringComparer.OrdinalIgnoreCase);
        return tableOf.ConvertAll(name => tables[name]);
    }

    private string TableOf(string machine, ILookup<string, Row> rowsOf)
    {
        var header = machines?.Head.Count > 0 ? machines.Head[0] : null;
        var row = machineRows.Find(row => Labels.Same(row[header!.Find(PlainForm.Machine)], machine));
        var name = row?[header!.Find(PlainForm.Table)] ?? "";
        if (rowsOf.Contains(name)) return name;
        if (name == "" && rowsOf.Count == 1) return rowsOf.First().Key;
        var message = $"the sheet '{PlainForm.SetupsSheet}' has the tables {Labels.List(rowsOf.Select(rows => rows.Key))}. "
            + $"Name one for each machine, in the sheet '{PlainForm.MachinesSheet}'.";
        throw row is null ? sheet.Error(message) : machines!.Error(row, header!.Find(PlainForm.Table), message);
    }

    // A row without a column is a state that a machine starts in. A column without a row is another table's product.
    private SetupTable Read(Row header, List<Row> rows, ReadOptions options)
    {
        var (columnOf, rowOf) = (Labels.NewIndex(), Labels.NewIndex());
        for (var column = FirstSetupColumn; column < header.Width; column++) Add(columnOf, header, column);
        foreach (var row in rows) Add(rowOf, row, LabelColumn);
        if (rows.Find(row => !columnOf.ContainsKey(row[LabelColumn]) && !options.StartStates.Contains(row[LabelColumn])) is { } lone)
        {
            var hint = Spelling.Hint(lone[LabelColumn], columnOf.Keys);
            throw sheet.Error(lone, LabelColumn, $"{InputException.Quote(lone[LabelColumn])} has a row but no column.{hint} Add one.");
        }

        foreach (var (label, column) in columnOf.Where(product => !rowOf.ContainsKey(product.Key)))
        {
            if (rows.Find(row => row[column].Length > 0) is { } filled)
                throw sheet.Error(filled, column, $"{InputException.Quote(label)} has a setup here, but no row in this table. Add one.");
        }

        var hasColumn = rows.ToLookup(row => columnOf.ContainsKey(row[LabelColumn]));
        List<string> labels = [.. hasColumn[true].Select(row => row[LabelColumn])];
        if (labels.Count == 0) throw sheet.Error(rows[0], LabelColumn, "the table has no product with a row and a column. Add one.");
        var square = new Square(labels, [.. hasColumn[true]], [.. labels.Select(label => columnOf[label])], Others: [])
        {
            LabelColumn = LabelColumn,
            End = header.Width,
            StartRows = [.. hasColumn[false]],
        };
        return square.Read(sheet.Part(() => rows), options);
    }

    private void Add(Dictionary<string, int> products, Row row, int column)
    {
        if (row[column].Length == 0) throw sheet.Error(row, column, "the product has no name. Give it one.");
        if (!products.TryAdd(row[column], column))
            throw sheet.Error(row, column, $"{InputException.Quote(row[column])} is in this table twice. Keep one.");
    }
}
