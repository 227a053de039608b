using OptRec.Formats;
using OptRec.Readers;
using OptRec.Writers;

namespace OptRec.Catalogues;

/// <summary>Gets the catalogue's files from a server or a folder. The only code in the product that uses the network.</summary>
internal sealed class InstanceFetcher(string? mirror, string folder, TimeSpan timeout) : IDisposable
{
    private const int MaxBytes = 16 << 20;

    private readonly HttpClient client = new() { Timeout = timeout, MaxResponseContentBufferSize = MaxBytes };

    private static bool IsRemote(string source) => Uri.TryCreate(source, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    /// <summary>Whether the source itself has failed, so that asking for further files would only repeat the wait.</summary>
    public bool Unreachable { get; private set; }

    /// <summary>Puts a checked copy of the file into the folder. Returns false when one was there already.</summary>
    public bool Fetch(CatalogueEntry entry, CancellationToken cancellation)
    {
        var path = Path.Combine(folder, entry.File);
        if (File.Exists(path) && Matches(entry, () => InputFile.Open(path))) return false;
        var source = mirror ?? entry.Collection.Pinned;
        Unreachable = !IsRemote(source) && !Directory.Exists(source);
        InputException.Require(!Unreachable, $"{source}: this is neither an http(s) address nor a folder. Correct --from.");

        var bytes = Places(entry).Select(place => Get(source, place, entry, cancellation)).FirstOrDefault(found => found is not null)
            ?? throw new InputException($"{source} has no {entry.File}. Name another source with --from.");
        InputException.Require(
            Matches(entry, () => InputFile.FromBytes(entry.File, bytes)),
            $"{entry.File} from {source} fails its checksum and was not saved. Try again, or name another source with --from.");
        using var unpacked = InputFile.FromBytes(entry.File, bytes).OpenBytes();
        AtomicFile.WriteBytes(path, unpacked.CopyTo);
        return true;
    }

    public void Dispose() => client.Dispose();

    // TSPLIB's pinned source keeps a folder for each extension; a mirror may be flat, or packed like TSPLIB's own site.
    private static IEnumerable<string> Places(CatalogueEntry entry)
    {
        var byExtension = $"{Path.GetExtension(entry.File)[1..]}/{entry.File}";
        string[] first = entry.Original is { } original ? [original]
            : entry.Collection.Pinned == Collection.Tsplib.Pinned ? [byExtension, byExtension + ".gz"]
            : [];
        return first.Concat(entry.Places.Select(place => place.Replace('\\', '/')))
            .OrderBy(place => place.EndsWith(".gz", StringComparison.Ordinal));
    }

    private static bool Matches(CatalogueEntry entry, Func<InputFile> open)
    {
        try
        {
            return entry.Matches(InstanceReader.ReadTable(open(), new ReadOptions { MatrixOnly = entry.IsMatrixOnly }).Matrix);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private byte[]? Get(string source, string place, CatalogueEntry entry, CancellationToken cancellation)
    {
        var bytes = Get(source, place, cancellation);
        return bytes is not null && place.EndsWith(ArcList.Extension, StringComparison.Ordinal) ? ArcList.ToTsplib(bytes, entry) : bytes;
    }

    private byte[]? Get(string source, string place, CancellationToken cancellation)
    {
        if (!IsRemote(source))
        {
            if (!File.Exists(Path.Combine(source, place))) return null;
            using var stream = InputFile.Open(Path.Combine(source, place)).OpenBytes();
            return InputFile.ReadAtMost(stream, MaxBytes);
        }

        var address = new Uri($"{source.TrimEnd('/')}/{place}");
        try
        {
            using var response = client.GetAsync(address, cancellation).GetAwaiter().GetResult();
            if (response.StatusCode == System.Net.HttpStatusCode.NotFound) return null;
            return response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is HttpRequestException or IOException
            || (e is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            Unreachable = true;
            var cause = e is OperationCanceledException ? $"No answer within {Numbers.Format(timeout.TotalSeconds, "0.#")} s." : e.Message;
            throw new InputException(
                $"{address} could not be downloaded. {cause} Check the connection, or name another source with --from.");
        }
    }
}
