namespace OptRec.Experiments.Gate;

/// <summary>Finds the BenchmarkDotNet project of a repository, as a path within it.</summary>
internal static class ProjectFinder
{
    private static readonly string[] Languages = [".cs", ".fs", ".vb"];

    public static string Find(string root, string? named) => named is null ? Search(root) : Locate(named);

    public static bool IsCode(string file) => Languages.Contains(Path.GetExtension(file));

    public static bool IsProject(string file) => Languages.Any(language => file.EndsWith($"{language}proj", StringComparison.Ordinal));

    private static string Locate(string named)
    {
        var path = Directory.Exists(named) && Directory.GetFiles(named, "*.*proj") is [var only] ? only : named;
        InputException.Require(File.Exists(path), $"{named}: there is no such project. Name its file with --project.");
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return Tool.Git(folder, "rev-parse", "--show-prefix").Trim() + Path.GetFileName(path);
    }

    private static string Search(string root)
    {
        var files = Checkouts.Files(root).Where(file => File.Exists(Path.Combine(root, file))).ToList();
        var projects = files.FindAll(IsProject);
        bool Mentions(string file, params string[] words) =>
            File.ReadAllText(Path.Combine(root, file)) is var text
                && words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

        var found = projects.FindAll(project => Mentions(project, "\"BenchmarkDotNet\""));
        if (found.Count != 1)
        {
            // The reference may stand in a shared file, or in a library of benchmarks too. The program is the one that runs them.
            var runners = files.Where(IsCode)
                .Where(file => Mentions(file, "BenchmarkRunner.Run", "BenchmarkSwitcher"))
                .SelectMany(file => Owners(file, projects)).Distinct().ToList();
            if (runners.Count > 0) found = runners;
        }

        return found is [var project] ? project : throw new InputException(
            $"{(found.Count == 0 ? "No project here refers" : $"{string.Join(", ", found)} all refer")} to BenchmarkDotNet. "
            + "Name the one to run with --project.");
    }

    /// <summary>The projects in the nearest folder above a source file that has any.</summary>
    public static List<string> Owners(string file, List<string> projects)
    {
        for (var folder = Path.GetDirectoryName(file); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (projects.FindAll(project => Path.GetDirectoryName(project) == folder) is [_, ..] here) return here;
        }

        return [];
    }
}
