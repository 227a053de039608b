using System.CommandLine;
using OptRec.Catalogues;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec instances fetch</c>.</summary>
internal sealed class FetchCommand : ExampleCommand
{
    private readonly Argument<string[]> names =
        new("NAME") { Description = "Catalogue names or sets, such as dimacs, roads or wtsds (tsplib and symmetric)." };
    private readonly Option<string?> source = Flags.Text(
        "--from", "URL|DIR", "A mirror or a folder, in place of the pinned copies on GitHub.");
    private readonly Option<string?> folder = Flags.Text(
        "--data", "DIR", "Where to put the files (a folder of yours in which every command looks).");
    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "How long to wait for one file (20).");

    public FetchCommand()
        : base("fetch", "Download the catalogue's files, and check them.")
    {
        Add(names);
        Take([source, folder, limit, Flags.Json]);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec instances fetch
          optrec instances fetch paper --from /mnt/tsplib --data tsplib
        """;

    private static IEnumerable<CatalogueEntry> Find(string name) => Catalogue.Find(name) is { Count: > 0 } entries
        ? entries
        : throw new InputException($"{InputException.Quote(name)} is not in the catalogue. See 'optrec instances list'.");

    private int Execute(ParseResult parsed)
    {
        var usual = Catalogue.Entries.Where(entry => !entry.IsSample && entry.Collection == Collection.Tsplib);
        var wanted = (parsed.GetValue(names) is { Length: > 0 } given ? given.SelectMany(Find) : usual).Distinct().ToList();
        var destination = parsed.GetValue(folder) ?? InstanceLocator.DownloadFolder;
        var wait = TimeSpan.FromSeconds(Math.Min(parsed.GetValue(limit) ?? 20, 86_400));
        using var fetcher = new InstanceFetcher(parsed.GetValue(source), destination, wait);
        List<string> fetched = [], present = [], failed = [];
        var cancellation = Interrupt.Watch();
        foreach (var entry in wanted.Where(entry => !entry.IsSample)
            .TakeWhile(_ => !fetcher.Unreachable && !cancellation.IsCancellationRequested))
        {
            try
            {
                var isNew = fetcher.Fetch(entry, cancellation);
                (isNew ? fetched : present).Add(entry.File);
                if (isNew) Terminal.Note($"Fetched {entry.File}");
            }
            catch (InputException e)
            {
                failed.Add(entry.File);
                Terminal.Error(e.Message);
            }
        }

        if (!parsed.GetValue(Flags.Json))
        {
            Terminal.Line($"{destination}: {fetched.Count} fetched, {present.Count} already there, {failed.Count} failed.");
        }
        else
        {
            Terminal.Write(Json.Object(json =>
            {
                json.WriteString("folder", destination);
                json.WriteStrings("fetched", fetched);
                json.WriteStrings("present", present);
                json.WriteStrings("failed", failed);
            }));
        }

        return failed.Count > 0 ? ExitStatus.BadInput : ExitStatus.Done;
    }
}
