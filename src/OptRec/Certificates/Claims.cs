using System.Text.Json;
using OptRec.Readers;

namespace OptRec.Certificates;

/// <summary>A certificate that is well formed, but does not prove what it claims.</summary>
internal sealed class RefutedException(string message) : Exception(message);

/// <summary>Reads the parts of a certificate, and refuses those of the wrong kind or size.</summary>
internal sealed class Claims(InputFile file)
{
    public const string Remedy = "Write the certificate again with 'optrec solve --certificate'.";

    public static void Require(bool condition, string failure)
    {
        if (!condition) throw new RefutedException(failure);
    }

    public InputException Malformed(string what) => file.Error($"{what}. {Remedy}");

    public JsonElement Member(JsonElement parent, string name) =>
        LenientJson.Member(parent, name) ?? throw Malformed($"the certificate lacks a member \"{name}\"");

    public JsonElement.ArrayEnumerator Items(JsonElement parent, string name) => Items(Member(parent, name), name, null);

    public JsonElement.ArrayEnumerator Items(JsonElement list, string name, int? length) =>
        list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == (length ?? list.GetArrayLength())
            ? list.EnumerateArray()
            : throw Malformed($"\"{name}\" is not a list{(length is null ? "" : $" of {length}")}");

    public long Whole(JsonElement value, string name, long least, long most) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out var number) && number >= least && number <= most
            ? number
            : throw Malformed(
                $"\"{name}\" holds {InputException.Quote(value.GetRawText())}, and not a whole number from {least} to {most}");

    public long Field(JsonElement parent, string name, long least, long most) => Whole(Member(parent, name), name, least, most);

    /// <summary>A list of numbers below <paramref name="count"/>.</summary>
    public int[] Indices(JsonElement parent, string name, int count) =>
        [.. Items(parent, name).Select(item => (int)Whole(item, name, 0, count - 1))];

    public int[] Set(JsonElement parent, string name, int count)
    {
        var members = Indices(parent, name, count);
        return members.Distinct().Count() == members.Length ? members : throw Malformed($"\"{name}\" holds a number twice");
    }
}
