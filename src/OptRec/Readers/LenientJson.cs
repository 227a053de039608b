using System.Text.Json;
using System.Text.RegularExpressions;

namespace OptRec.Readers;

/// <summary>JSON as other programs write it: Python and old BenchmarkDotNet put NaN and Infinity without quotation marks.</summary>
internal static partial class LenientJson
{
    public const int MaxMebibytes = 256;

    /// <summary>Those words become strings.</summary>
    public static JsonDocument Parse(InputFile file, string remedy)
    {
        var text = WithQuotedWords(file.ReadAll(MaxMebibytes));
        try
        {
            var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            Readable(document.RootElement, text);
            return document;
        }
        catch (InvalidOperationException)
        {
            throw file.Error($"a string in the JSON is not valid Unicode. {remedy}");
        }
        catch (JsonException e)
        {
            throw file.Error((e.LineNumber ?? 0) + 1, $"the JSON is malformed or cut short. {remedy}");
        }
    }

    /// <summary>The text with NaN and Infinity in quotation marks.</summary>
    public static string WithQuotedWords(string text) =>
        text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal)
            ? StringOrBareWord().Replace(text, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"")
            : text;

    /// <summary>Returns what was parsed. Half of a surrogate pair parses, and would fail only when its string is read.</summary>
    /// <exception cref="InvalidOperationException">A string is not valid Unicode.</exception>
    public static JsonElement Readable(JsonElement parsed, string text)
    {
        if (text.Contains("\\u", StringComparison.Ordinal)) ReadStrings(parsed);
        return parsed;
    }

    /// <summary>An object's member; null if it is absent or null.</summary>
    public static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private static void ReadStrings(JsonElement value)
    {
        IEnumerable<JsonElement> inner = value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray(),
            JsonValueKind.Object => value.EnumerateObject().Where(member => member.Name is not null).Select(member => member.Value),
            _ => [],
        };
        if (value.ValueKind == JsonValueKind.String) value.GetString();
        foreach (var item in inner) ReadStrings(item);
    }

    // A string that is never closed runs to the end, so that no quotation mark is looked at twice.
    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
        """)]
    private static partial Regex StringOrBareWord();
}
