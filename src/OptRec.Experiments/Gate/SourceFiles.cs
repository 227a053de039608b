using System.Text.RegularExpressions;

namespace OptRec.Experiments.Gate;

/// <summary>The source files of the two copies, as paths within the repository.</summary>
/// <param name="baseTree">The base's copy, before it is built.</param>
/// <param name="headTree">The head's.</param>
/// <param name="project">The benchmark project.</param>
internal sealed partial class SourceFiles(string baseTree, string headTree, string project)
{
    private static readonly string[] BuildFiles = [".csproj", ".vbproj", ".props", ".targets"];

    private static readonly EnumerationOptions WithoutLinks =
        new() { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };

    private readonly List<string> all = [.. FilesIn(baseTree).Union(FilesIn(headTree))];

    /// <summary>The code files that differ between the sides, or that only one has.</summary>
    public List<string> Changed() => all.FindAll(file => ProjectFinder.IsCode(file) && Differs(file));

    /// <summary>The benchmarks' own code that both sides have, and that differs.</summary>
    public List<string> ChangedBenchmarks() =>
        [.. OfBenchmarks(Changed()).Where(file => File.Exists(Path.Combine(baseTree, file)) && File.Exists(Path.Combine(headTree, file)))];

    /// <summary>Gives the base the head's benchmarks. It keeps its build settings, since a change in those is to be judged.</summary>
    public void ShareBenchmarks()
    {
        foreach (var file in OfBenchmarks(all).ToList())
        {
            var (from, to) = (Path.Combine(headTree, file), Path.Combine(baseTree, file));
            if (File.Exists(to) && BuildFiles.Contains(Path.GetExtension(file))) continue;
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Delete(to);
            if (File.Exists(from)) File.Copy(from, to);
        }
    }

    private static IEnumerable<string> FilesIn(string tree) =>
        Directory.EnumerateFiles(tree, "*", WithoutLinks)
            .Where(path => Path.GetFileName(path) != ".git")
            .Select(path => Path.GetRelativePath(tree, path));

    private static string? Text(string tree, string file) =>
        File.Exists(Path.Combine(tree, file)) ? File.ReadAllText(Path.Combine(tree, file)).ReplaceLineEndings("\n") : null;

    [GeneratedRegex(@"[\[<,;]\s*(\w+\.)*Benchmark(Attribute)?\s*[\](>,;]")]
    private static partial Regex BenchmarkAttribute();

    private bool Differs(string file) => Text(baseTree, file) != Text(headTree, file);

    /// <summary>The files with a benchmark; and the whole benchmark project, if the code that it times lies in other projects.</summary>
    private IEnumerable<string> OfBenchmarks(List<string> files)
    {
        var projects = all.FindAll(ProjectFinder.IsProject);
        var timesOthers = Text(headTree, project)?.Contains("ProjectReference", StringComparison.OrdinalIgnoreCase) == true;
        bool IsInProject(string file) => ProjectFinder.Owners(file, projects).Contains(project.Replace('/', Path.DirectorySeparatorChar));
        bool HasBenchmark(string file) =>
            ProjectFinder.IsCode(file) && BenchmarkAttribute().IsMatch(Text(headTree, file) ?? Text(baseTree, file) ?? "");
        return files.Where(file => (timesOthers && IsInProject(file)) || HasBenchmark(file));
    }
}
