using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using OptRec.Readers;

namespace OptRec.Experiments.Storage;

/// <summary>Reads and writes the JSON that users keep: plans, manifests, journals and baselines.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        IgnoreReadOnlyProperties = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        NewLine = "\n",
    };

    /// <summary>
    /// Options for the constructor of a generated serializer. Generated code needs no reflection, which a native build lacks.
    /// </summary>
    public static JsonSerializerOptions Options(bool indented) => new(Compact) { WriteIndented = indented };

    public static string Write<T>(T value, JsonTypeInfo<T> type) => JsonSerializer.Serialize(value, type) + "\n";

    /// <summary>Reads a file whose format has reached <paramref name="version"/>. A file without a version is of the first.</summary>
    public static T Read<T>(InputFile file, JsonTypeInfo<T> type, string kind, int version, string remedy)
    {
        var text = file.ReadAll();
        try
        {
            using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            if (document.RootElement.ValueKind != JsonValueKind.Object) throw file.Error(1, $"a {kind} is a JSON object. {remedy}");
            if (document.RootElement.TryGetProperty("version", out var stated) && stated.ValueKind == JsonValueKind.Number
                && stated.GetDouble() > version)
            {
                throw file.Error($"this {kind} has format version {stated}, and this OptRec reads up to {version}. Update OptRec.");
            }

            return JsonSerializer.Deserialize(text, type)!;
        }
        catch (JsonException e)
        {
            var cause = e.Path is null ? "the JSON is malformed"
                : e.Message.Contains("could not be mapped", StringComparison.Ordinal) ? $"a {kind} has no key '{e.Message.Split('\'')[1]}'"
                : e.Message.Contains("missing required",
                    StringComparison.Ordinal) ? $"a key is missing: {e.Message.Split(": ")[^1].TrimEnd('.')}"
                : $"the value at {e.Path} is not of the kind that a {kind} needs there";
            throw file.Error((e.LineNumber ?? 0) + 1, $"{cause}. {remedy}");
        }
    }
}
