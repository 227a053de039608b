using OptRec.Formats;
using OptRec.Readers;

namespace OptRec.Catalogues;

/// <summary>
/// Resolves what a user calls an instance: a path, a catalogue name, a set, or <c>KIND:JOBS[:SEED]</c> for a generated one.
/// </summary>
/// <param name="dataFolder">Where to look for TSPLIB files before <c>OPTREC_DATA</c> and the download folder.</param>
/// <param name="options">How to read the files.</param>
public sealed class InstanceLocator(string? dataFolder = null, ReadOptions? options = null)
{
    /// <summary>In a folder of instances, each may have a folder of its own name with this file.</summary>
    internal const string SeedFile = "seed.txt";

    private static readonly string[] InstanceExtensions = [".json", ".atsp", ".tsp", ".instance", ".txt"];

    private readonly ReadOptions options = options ?? new ReadOptions();

    /// <summary>The folder that <c>instances fetch</c> fills.</summary>
    internal static string DownloadFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "optrec",
        "tsplib");

    /// <summary>Reads the instance, or every instance of a set or a folder.</summary>
    /// <exception cref="InputException">There is no such instance, or its file is missing or bad.</exception>
    public IReadOnlyList<NamedInstance> Load(string name)
    {
        if (!File.Exists(name))
        {
            if (Catalogue.Find(name) is { Count: > 0 } entries) return [.. entries.Select(Load)];
            if (name.Split(':') is [var kind, var jobs, .. { Length: <= 1 } seed] && GeneratedKinds.Find(kind) is { } found)
            {
                return [Generate(found, jobs, seed.FirstOrDefault("1"))];
            }

            InputException.Require(
                Directory.Exists(name),
                $"{name}: there is no such file, catalogue instance or set. Check the path, or see 'optrec instances list'.");
            if (FilesIn(name) is [_, ..] files) return [.. files.Select(file => Load(file)[0] with { Seed = SeedBeside(file) })];
        }

        var file = Path.GetFileName(name);
        var stem = Path.GetFileNameWithoutExtension(file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file[..^3] : file);
        return [InFile(Named(stem, InstanceReader.Read(InputFile.Open(name, options), options)), name)];
    }

    internal List<NamedInstance> LoadAll(IEnumerable<string> names) => Distinct(names.SelectMany(Load));

    /// <summary>Each instance once. Different instances of one name get a number after it.</summary>
    internal static List<NamedInstance> Distinct(IEnumerable<NamedInstance> instances) =>
    [
        .. from named in instances
           group named by named.Name into namesakes
           from entry in (namesakes.Count() == 1 ? namesakes : namesakes.DistinctBy(named => named.Instance.Checksum())).Index()
           select entry.Index == 0 ? entry.Item : entry.Item with { Name = $"{entry.Item.Name} ({entry.Index + 1})" },
    ];

    internal NamedInstance LoadOne(string name) => !File.Exists(name) && Catalogue.Find(name) is [var first, _, ..]
        ? throw new InputException($"{name} is a set, and this takes one instance. Name one, such as {first.Name}.")
        : Directory.Exists(name) && Catalogue.Find(name) is []
            ? throw new InputException($"{name} is a folder, and this takes one instance. Name a file in it.")
            : Load(name)[0];

    /// <summary>The path of a catalogue entry's file, or null when it is nowhere.</summary>
    internal string? FindFile(CatalogueEntry entry) => (
        from folder in new[] { dataFolder, Environment.GetEnvironmentVariable("OPTREC_DATA"), DownloadFolder }
        where !string.IsNullOrEmpty(folder)
        from file in entry.Places
        select Path.Combine(folder, file)).FirstOrDefault(File.Exists);

    private static List<string> FilesIn(string folder) =>
        [.. Directory.GetFiles(folder).Where(file => InstanceExtensions.Contains(Path.GetExtension(file))).Order(StringComparer.Ordinal)];

    private static long? SeedBeside(string file) =>
        Path.Combine(Path.ChangeExtension(file, null), SeedFile) is var path && File.Exists(path)
        && Numbers.TryParse(InputFile.Open(path).ReadAll().Trim(), out long seed)
            ? seed
            : null;

    private static NamedInstance Named(string name, ReadInstance read) => new(name, read.Instance) { Details = read.Reading };

    private static NamedInstance InFile(NamedInstance named, string path) =>
        named with { File = Path.GetFullPath(path), Source = Path.GetFullPath(path) };

    private NamedInstance Load(CatalogueEntry entry)
    {
        var path = entry.IsSample ? null : FindFile(entry) ?? throw new InputException(
            $"{entry.File} was not found: it does not come with OptRec. Run '{entry.FetchCommand}', "
            + "or name its folder with --data or OPTREC_DATA.");
        var file = path is null ? InputFile.FromBytes(entry.File, Catalogue.Resource(entry.File)) : InputFile.Open(path);
        var table = InstanceReader.ReadTable(file, entry.IsMatrixOnly ? options with { MatrixOnly = true } : options);
        if (!entry.IsSample && !entry.Matches(table.Matrix))
        {
            options.Warn?.Invoke(
                $"{file.Name}: the matrix is not the catalogue's {entry.Name}, so published figures do not apply. "
                + $"Run '{entry.FetchCommand}' for the original.");
        }

        var named = Named(entry.Name, Doubts.Collect(options, chosen => InstanceReader.Apply(table, chosen)));
        return path is null ? named : InFile(named, path) with { Flags = entry.IsMatrixOnly ? ["--matrix-only=true"] : [] };
    }

    private NamedInstance Generate(string kind, string size, string seed)
    {
        var (name, instance) = GeneratedKinds.Generate(kind, size, seed);
        var table = new SetupTable(name, instance, new Reading("generated", instance.RealJobs));
        return Named(name, Doubts.Collect(options, chosen => InstanceReader.Apply(InstanceReader.Plain(table, chosen), chosen)));
    }
}
