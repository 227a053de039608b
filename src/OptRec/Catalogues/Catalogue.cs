using System.Text.Json;
using OptRec.Readers;
using OptRec.Readers.Jobs;

namespace OptRec.Catalogues;

/// <summary>What is known of a named instance. The optima are for display and tests; no solver or verdict reads them.</summary>
internal sealed record CatalogueEntry(string File, int Jobs, string Checksum, decimal? Path, decimal? Closed, string Source, string[] Sets)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(File);

    /// <summary>The least weighted tardiness, for an instance with due dates.</summary>
    public decimal? Tardiness { get; init; }

    /// <summary>The least makespan, for an instance with several machines.</summary>
    public decimal? Makespan { get; init; }

    /// <summary>The best value that is known, where none is proven: a makespan, or the setup of a tour.</summary>
    public decimal? BestKnown { get; init; }

    /// <summary>Its file within the pinned source, if that has another name or layout.</summary>
    public string? Original { get; init; }

    public bool IsSample => Sets.Any(set => set.EndsWith("samples", StringComparison.Ordinal));

    /// <summary>The published collection that holds its file.</summary>
    public Collection Collection => Collection.OfSet(Sets.FirstOrDefault());

    public bool IsMatrixOnly => Collection == Collection.Roads;

    public string FetchCommand => Collection == Collection.Tsplib ? "optrec instances fetch" : $"optrec instances fetch {Sets[^1]}";

    /// <summary>Where its file may lie within a folder of data.</summary>
    public IEnumerable<string> Places => new[] { "", Collection.Folder, Size, $"{Collection.Folder}/{Size}" }
        .Select(folder => System.IO.Path.Join(folder, File)).Distinct().SelectMany(place => new[] { place, place + ".gz" });

    private string Size => Collection == Collection.Machines ? Sets[^1].Replace("machines-", "", StringComparison.Ordinal) : "";

    public bool Matches(Instance instance) => instance.Under(Workload.OwnObjective(instance)).Checksum() == Checksum;
}

/// <summary>The built-in copy of <c>instances/</c>.</summary>
internal static class Catalogue
{
    // The benchmark of several machines has so many entries that it is read only when the others do not have a name.
    private static readonly Lazy<List<CatalogueEntry>> Main = new(() => Load("catalogue.json"));
    private static readonly Lazy<List<CatalogueEntry>> Machines = new(() => Load("catalogue-machines.json"));

    public static IReadOnlyList<CatalogueEntry> Entries => field ??= [.. Main.Value, .. Machines.Value];

    /// <summary>The entry of this name, or the entries of this set.</summary>
    public static List<CatalogueEntry> Find(string name)
    {
        bool IsMeant(CatalogueEntry entry) => entry.Sets.Append(entry.Name).Contains(name, StringComparer.OrdinalIgnoreCase);
        if (name.Contains(':', StringComparison.Ordinal)) return [];
        return Main.Value.FindAll(IsMeant) is [_, ..] found ? found : Machines.Value.FindAll(IsMeant);
    }

    public static byte[] Resource(string name)
    {
        using var stream = typeof(Catalogue).Assembly.GetManifestResourceStream(name)!;
        return InputFile.ReadAtMost(stream, int.MaxValue)!;
    }

    private static List<CatalogueEntry> Load(string resource)
    {
        static decimal? Value(JsonElement entry, string key) =>
            entry.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value.GetDecimal() : null;
        using var document = JsonDocument.Parse(Resource(resource));
        return
        [
            .. document.RootElement.GetProperty("instances").EnumerateArray().Select(entry => new CatalogueEntry(
                entry.GetProperty("file").ToString(), entry.GetProperty("jobs").GetInt32(), entry.GetProperty("checksum").ToString(),
                Value(entry, "path"), Value(entry, "closed"), entry.GetProperty("source").ToString(),
                entry.GetProperty("sets").ToString().Split(' '))
            {
                Tardiness = Value(entry, "tardiness"),
                Makespan = Value(entry, "makespan"),
                BestKnown = Value(entry, "bestKnown"),
                Original = entry.TryGetProperty("original", out var original) ? original.ToString() : null,
            }),
        ];
    }
}
