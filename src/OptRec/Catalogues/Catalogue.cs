using System.Text.Json;
using OptRec.Readers;

namespace OptRec.Catalogues;

/// <summary>What is known of a named instance. The optima are for display and tests; no solver or verdict reads them.</summary>
internal sealed record CatalogueEntry(string File, int Jobs, string Checksum, decimal? Path, decimal? Closed, string Source, string[] Sets)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(File);

    /// <summary>The least weighted tardiness, for an instance with due dates.</summary>
    public decimal? Tardiness { get; init; }

    public bool IsSample => Sets.Contains("samples") || Sets.Contains("due-samples");

    /// <summary>The published collection that holds its file.</summary>
    public string Collection => Tardiness is null ? "tsplib" : "wtsds";

    public string FetchCommand => Tardiness is null ? "optrec instances fetch" : $"optrec instances fetch {Collection}";

    public bool Matches(Instance instance) =>
        instance.Under(instance.DueDates is null ? Objective.Setup : Objective.Tardiness).Checksum() == Checksum;
}

/// <summary>The built-in copy of <c>instances/</c>.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<CatalogueEntry> Entries { get; } = Load();

    /// <summary>The entry of this name, or the entries of this set.</summary>
    public static List<CatalogueEntry> Find(string name) =>
        [.. Entries.Where(entry => entry.Sets.Append(entry.Name).Contains(name, StringComparer.OrdinalIgnoreCase))];

    public static byte[] Resource(string name)
    {
        using var stream = typeof(Catalogue).Assembly.GetManifestResourceStream(name)!;
        return InputFile.ReadAtMost(stream, int.MaxValue)!;
    }

    private static List<CatalogueEntry> Load()
    {
        static decimal? Optimum(JsonElement value) => value.ValueKind == JsonValueKind.Null ? null : value.GetDecimal();
        using var document = JsonDocument.Parse(Resource("catalogue.json"));
        return
        [
            .. document.RootElement.GetProperty("instances").EnumerateArray().Select(entry => new CatalogueEntry(
                entry.GetProperty("file").ToString(), entry.GetProperty("jobs").GetInt32(), entry.GetProperty("checksum").ToString(),
                Optimum(entry.GetProperty("path")), Optimum(entry.GetProperty("closed")), entry.GetProperty("source").ToString(),
                entry.GetProperty("sets").ToString().Split(' '))
            {
                Tardiness = entry.TryGetProperty("tardiness", out var tardiness) ? tardiness.GetDecimal() : null,
            }),
        ];
    }
}
