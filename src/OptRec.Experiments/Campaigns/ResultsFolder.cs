using OptRec.Experiments.Storage;
using OptRec.Writers;

namespace OptRec.Experiments.Campaigns;

/// <summary>
/// A results folder, open for writing by this process alone. The journals are the record; <c>runs.csv</c> follows them and is
/// rebuilt at every start, so no moment of death can leave the two at odds.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    public const string Table = "runs.csv";
    private static readonly string[] RunFiles = [Table, Journal.Runs, Journal.Proofs];
    private readonly string folder;
    private readonly FileStream claim;

    public ResultsFolder(string folder, Manifest manifest, CampaignOptions options)
    {
        this.folder = folder;
        claim = Claim();
        try
        {
            Adopt(manifest, options.Warn);
            Proofs = Journal.Repair(PathOf(Journal.Proofs), options);
            Runs = Journal.Repair(PathOf(Journal.Runs), options);
            RewriteTable(manifest.Plan);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public List<RunRecord> Proofs { get; }

    public List<RunRecord> Runs { get; }

    /// <summary>Where the files of outside programs' faulty runs go.</summary>
    public string FaultsFolder => PathOf("faults");

    /// <summary>Writes runs in the plan's order of instances and solvers, whichever finished first.</summary>
    public static void WriteTable(string path, IEnumerable<RunRecord> runs, StoredPlan plan)
    {
        var sorted = runs.OrderBy(run => Array.FindIndex(plan.Instances, instance => instance.Name == run.Instance))
            .ThenBy(run => Array.FindIndex(plan.Solvers, solver => solver.Label == run.Solver))
            .ThenBy(run => run.Run);
        AtomicFile.Write(path, writer => Csv.Write(writer, sorted.Select(run => run.Row()).Prepend(RunRecord.Header)));
    }

    public void AddProof(RunRecord proof)
    {
        Journal.Append(PathOf(Journal.Proofs), Journal.Line(proof));
        Proofs.Add(Journal.Slim(proof));
    }

    public void AddRun(RunRecord run)
    {
        Journal.Append(PathOf(Journal.Runs), Journal.Line(run));
        Runs.Add(Journal.Slim(run));
        using var row = new StringWriter();
        Csv.Write(row, [run.Row()]);
        Journal.Append(PathOf(Table), row.ToString());
    }

    public void RewriteTable(StoredPlan plan) => WriteTable(PathOf(Table), Runs, plan);

    public void Dispose() => claim.Dispose();

    private string PathOf(string name) => Path.Combine(folder, name);

    // The operating system holds the lock, so it ends with the process, however that ends.
    private FileStream Claim()
    {
        var path = PathOf(".lock");
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException e) when (File.Exists(path) && (e.HResult & 0xFFFF) is 11 or 32 or 35)
        {
            // EWOULDBLOCK on Linux, a sharing violation on Windows, EWOULDBLOCK on macOS.
            throw new InputException($"{folder}: another process is running a campaign here. Wait for it, or name another --out.");
        }
        catch (Exception e) when (AtomicFile.IsWriteFailure(e) || e is ArgumentException)
        {
            throw AtomicFile.CannotWrite(folder, e);
        }
    }

    private void Adopt(Manifest manifest, Action<string>? warn)
    {
        if (!File.Exists(PathOf(Manifest.FileName)))
        {
            InputException.Require(
                !RunFiles.Any(name => File.Exists(PathOf(name))),
                $"{folder}: there are runs here but no {Manifest.FileName}, so they cannot be resumed. Name another --out.");
            AtomicFile.Write(PathOf(Manifest.FileName), StoredJson.Write(manifest, CampaignJson.Indented.Manifest));
            return;
        }

        var stored = Manifest.Read(folder);
        if ((stored.Plan.Difference(manifest.Plan)
            ?? ((stored.Shard, stored.Shards) == (manifest.Shard, manifest.Shards) ? null : "shard")) is { } part)
        {
            throw new InputException(
                $"{folder} holds a different plan: they differ in the {part}. Repeat its command, or name another --out.");
        }

        if ((stored.ProductVersion, stored.Hardware, stored.Threads) != (manifest.ProductVersion, manifest.Hardware, manifest.Threads))
            warn?.Invoke($"{folder} was begun with another version, machine or thread count, so its timings will be mixed.");
        foreach (var name in RunFiles) AtomicFile.RemoveLeftovers(PathOf(name));
    }
}
