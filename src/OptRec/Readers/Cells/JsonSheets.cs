using System.Text.Json;
using System.Text.RegularExpressions;
using static OptRec.Readers.LenientJson;

namespace OptRec.Readers.Cells;

/// <summary>Finds the tables in JSON. An object that holds several, as a routing service's reply does, has a sheet for each.</summary>
internal static partial class JsonSheets
{
    private const string Remedy = "Give a matrix, an object of objects, a list of records, or a routing service's reply.";
    private static readonly string[] LabelMembers = ["columns", "labels", "products", "names", "jobs", "items", "ids"];

    // Most files are told by their first letter, which spares the start of the process a regular expression.
    public static bool Recognises(InputFile file) =>
        !file.IsWorkbook && !file.Sample(1).Any(char.IsLetterOrDigit) && Opening().IsMatch(file.Sample(4096));

    public static SheetSource Open(InputFile file)
    {
        var root = Parse(file, Remedy).RootElement;
        if (JsonRows.IsTable(root)) return new(file, [""], _ => Open(file, null, root, null));
        List<JsonProperty> members = root.ValueKind != JsonValueKind.Object ? [] :
        [
            .. root.EnumerateObject().Where(member => JsonRows.IsTable(member.Value) && member.Name is not ("sources" or "destinations")),
        ];
        if (members.Count == 0) throw file.Error($"the JSON holds no table. {Remedy}");
        if (Member(root, "sources") is { } from && Member(root, "destinations") is { } to && !Places(from).SequenceEqual(Places(to)))
            throw file.Error("the reply's sources are not its destinations. Ask the service for the table of all places to all places.");
        return new(file, members.ConvertAll(member => member.Name), index => Open(file, members[index].Name, members[index].Value, root));
    }

    private static Sheet Open(InputFile file, string? name, JsonElement table, JsonElement? parent)
    {
        var labels = LabelMembers.Select(member => JsonRows.Texts(Member(parent, member))).FirstOrDefault(found => found is not null);
        var (layout, rows) = JsonRows.Of(table, labels, JsonRows.Texts(Member(parent, "index")));

        // Routing services count in seconds.
        var stated = Unit.Named($"{Member(parent, "unit") ?? Member(parent, "units")}") ?? Unit.InHeading(name ?? "");
        var unit = stated ?? (name == "durations" ? Unit.Second : null);
        var shown = name is null ? file.Name : $"{file.Name}, member {InputException.Quote(name)}";
        return new Sheet(shown, SheetFormat.Json, file.Length, () => rows) { Tab = name, Given = (layout, unit) };
    }

    private static IEnumerable<string> Places(JsonElement ends) => ends.ValueKind != JsonValueKind.Array
        ? []
        : ends.EnumerateArray().Select(end => string.Concat((Member(end, "location") ?? end).GetRawText().Where(c => c > ' ')));

    [GeneratedRegex("""^(?>\s*//.*\n)*\s*(\[\s*[\[\]{]|\{\s*["}])""")]
    private static partial Regex Opening();
}
