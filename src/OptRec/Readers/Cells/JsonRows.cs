using System.Text.Json;
using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>A matrix, an object of objects or a list of records, as rows. Keys make a header on line 0.</summary>
internal static class JsonRows
{
    private static readonly Cell Absent = new(CellKind.Blank, "");

    public static bool IsTable(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.GetArrayLength() > 0 && value.EnumerateArray().All(item => item.ValueKind == value[0].ValueKind)
            && value[0].ValueKind is JsonValueKind.Array or JsonValueKind.Object,
        JsonValueKind.Object => value.EnumerateObject().Any() && value.EnumerateObject().All(member => IsFlatObject(member.Value)),
        _ => false,
    };

    /// <summary>A list of strings or numbers, or null for anything else.</summary>
    public static string[]? Texts(JsonElement? list) =>
        list is { ValueKind: JsonValueKind.Array } items && items.EnumerateArray().All(IsPlain)
            ? [.. items.EnumerateArray().Select(item => CellOf(item).Text)]
            : null;

    /// <summary>The rows, and their layout where the JSON leaves no doubt of it.</summary>
    public static (TableLayout Layout, IEnumerable<Row> Rows) Of(JsonElement table, string[]? labels, string[]? rowLabels)
    {
        if (table.ValueKind == JsonValueKind.Object) return (TableLayout.Auto, OfObjects(table));
        if (table[0].ValueKind == JsonValueKind.Object) return (TableLayout.Auto, OfRecords([.. table.EnumerateArray()]));
        var size = table.GetArrayLength();
        var isSquare = table[0].GetArrayLength() == size
            && !table.EnumerateArray().Any(row => row.EnumerateArray().Any(item => IsLabel(CellOf(item))));
        if (isSquare && labels?.Length == size && (rowLabels ?? labels).Length == size)
            return (TableLayout.Auto, OfMatrix(table, rowLabels ?? labels).Prepend(new Row(0, ["label", .. labels])));
        var rows = OfMatrix(table, null);
        if (isSquare) return (TableLayout.Bare, rows);
        return (TableLayout.Auto, labels?.Length == table[0].GetArrayLength() ? rows.Prepend(new Row(0, labels)) : rows);
    }

    private static IEnumerable<Row> OfMatrix(JsonElement matrix, string[]? labels) =>
        from row in matrix.EnumerateArray().Index()
        let cells = row.Item.EnumerateArray().Select(CellOf)
        select Row.Of(row.Index + 1, [.. labels is null ? cells : cells.Prepend(new Cell(CellKind.Text, labels[row.Index]))]);

    private static IEnumerable<Row> OfRecords(List<JsonElement> records) => Keyed(records, Keys(records), null);

    private static IEnumerable<Row> OfObjects(JsonElement table)
    {
        var members = table.EnumerateObject().ToList();
        var records = members.ConvertAll(member => member.Value);
        var (names, keys) = (members.ConvertAll(member => member.Name), Keys(records));

        // A product that no switch leads to, or from, has no key on that side.
        var isSquare = names.Intersect(keys, StringComparer.OrdinalIgnoreCase).Any();
        if (!isSquare) return Keyed(records, keys, names);
        List<string> all = [.. names.Union(keys, StringComparer.OrdinalIgnoreCase)];
        var rowless = all.Except(names, StringComparer.OrdinalIgnoreCase).Select((name, i) => new Row(names.Count + i + 1, [name]));
        return Keyed(records, all, names).Concat(rowless);
    }

    private static IEnumerable<Row> Keyed(List<JsonElement> records, List<string> keys, List<string>? names)
    {
        var first = names is null ? 0 : 1;
        var columnOf = keys.Index().ToDictionary(key => key.Item, key => first + key.Index, StringComparer.OrdinalIgnoreCase);
        yield return new Row(0, names is null ? [.. keys] : ["label", .. keys]);
        foreach (var (index, record) in records.Index())
        {
            var cells = Enumerable.Repeat(Absent, first + keys.Count).ToArray();
            if (names is not null) cells[0] = new Cell(CellKind.Text, names[index]);
            foreach (var member in record.EnumerateObject())
            {
                var column = columnOf[member.Name];
                cells[column] = cells[column] == Absent ? CellOf(member.Value) : new Cell(CellKind.Error, "a key given twice");
            }

            yield return Row.Of(index + 1, cells);
        }
    }

    private static List<string> Keys(List<JsonElement> records) =>
        [.. records.SelectMany(record => record.EnumerateObject()).Select(member => member.Name)
                .Distinct(StringComparer.OrdinalIgnoreCase)];

    private static bool IsLabel(Cell cell) => cell.Kind == CellKind.Text && Cell.Of(cell.Text).Kind == CellKind.Text;

    private static bool IsPlain(JsonElement value) => value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object);

    private static bool IsFlatObject(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object && value.EnumerateObject().All(member => IsPlain(member.Value));

    private static Cell CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => new(CellKind.Blank, "null"),
        JsonValueKind.Number when value.TryGetDecimal(out var number) => new(CellKind.Number, value.GetRawText(), number),
        JsonValueKind.String => new(CellKind.Text, value.GetString()!),
        _ => new(CellKind.Text, value.GetRawText()),
    };
}
