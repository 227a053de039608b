namespace OptRec.Experiments.Campaigns;

/// <summary>The merged folders of one campaign.</summary>
internal sealed class Results
{
    private Results(List<Manifest> manifests, List<RunRecord> proofs, List<RunRecord> runs)
    {
        (Manifests, Proofs) = (manifests, proofs);
        var stored = runs.DistinctBy(run => run.Id).ToDictionary(run => run.Id);
        Runs = [.. Plan.Runs().Select(stored.GetValueOrDefault).OfType<RunRecord>()];
        Missing = [.. Plan.Runs().Where(id => !stored.ContainsKey(id))];
    }

    public List<Manifest> Manifests { get; }

    public StoredPlan Plan => Manifests[0].Plan;

    /// <summary>The exact solver's runs; several shards may have proven one instance.</summary>
    public List<RunRecord> Proofs { get; }

    public List<RunRecord> Runs { get; }

    public List<RunId> Missing { get; }

    public static bool IsFolder(string path) => File.Exists(Path.Combine(path, Manifest.FileName));

    /// <summary>Reads results folders, or folders whose subfolders are such.</summary>
    public static Results Merge(IEnumerable<string> paths, Action<string>? warn)
    {
        List<string> folders = [.. paths.SelectMany(Expand)];
        InputException.Require(folders.Count > 0, "Name at least one results folder.");
        var manifests = folders.ConvertAll(Manifest.Read);
        foreach (var (folder, manifest) in folders.Zip(manifests))
        {
            if (manifest.Plan.Difference(manifests[0].Plan) is { } part)
                throw new InputException($"{folders[0]} and {folder} hold different plans: they differ in the {part}. Report them apart.");
        }

        List<RunRecord> Read(string journal) =>
            [.. folders.SelectMany(folder => Journal.Read(Path.Combine(folder, journal), warn)).Select(run => run with { Sequence = [] })];
        return new Results(manifests, Read(Journal.Proofs), Read(Journal.Runs));
    }

    private static string[] Expand(string path)
    {
        InputException.Require(Directory.Exists(path), $"{path}: there is no such folder. Name the --out folder of 'optrec run'.");
        string[] folders = IsFolder(path) ? [path] : [.. Directory.GetDirectories(path).Where(IsFolder).Order(StringComparer.Ordinal)];
        InputException.Require(folders.Length > 0, $"{path}: there is no {Manifest.FileName} here. Name the --out folder of 'optrec run'.");
        return folders;
    }
}
