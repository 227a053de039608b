using System.Text;
using System.Text.Json;

namespace OptRec.Writers;

/// <summary>Writes JSON without reflection, which would add tens of milliseconds to every start.</summary>
internal static class Json
{
    /// <summary>One indented object with the members that <paramref name="members"/> writes.</summary>
    public static string Object(Action<Utf8JsonWriter> members) => Document(json =>
    {
        json.WriteStartObject();
        members(json);
        json.WriteEndObject();
    });

    /// <summary>One indented list, with an object for each item.</summary>
    public static string List<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> members) => Document(json =>
    {
        json.WriteStartArray();
        WriteEach(json, items, item => members(json, item));
        json.WriteEndArray();
    });

    public static void WriteOptional(this Utf8JsonWriter json, string name, decimal? value)
    {
        if (value is { } number) json.WriteNumber(name, number);
        else json.WriteNull(name);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number)) json.WriteNumber(name, number);
        else json.WriteNull(name);
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values) json.WriteStringValue(value);
        json.WriteEndArray();
    }

    public static void WritePairs(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, string>> pairs)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in pairs) json.WriteString(key, value);
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        WriteEach(json, items, members);
        json.WriteEndArray();
    }

    private static void WriteEach<T>(Utf8JsonWriter json, IEnumerable<T> items, Action<T> members)
    {
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }
    }

    private static string Document(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" })) write(json);
        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }
}
