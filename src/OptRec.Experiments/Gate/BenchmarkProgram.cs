namespace OptRec.Experiments.Gate;

/// <summary>A built BenchmarkDotNet program.</summary>
/// <param name="Assembly">Its assembly.</param>
/// <param name="Folder">Where it runs.</param>
/// <param name="Arguments">The user's arguments for it, in place of the gate's own settings.</param>
internal sealed record BenchmarkProgram(string Assembly, string Folder, IReadOnlyList<string> Arguments)
{
    // A launch is short, so that the two sides alternate closely. Its iterations are short and many, so that some are undisturbed.
    private static readonly string[] ShortLaunch =
        ["--inProcess", "--launchCount", "1", "--warmupCount", "1", "--iterationCount", "20", "--iterationTime", "15", "--memory"];

    /// <summary>The one project of a repository that is a BenchmarkDotNet program, as a path within it.</summary>
    public static string FindProject(string root, string? named)
    {
        if (named is not null)
        {
            var path = Directory.Exists(named) && Directory.GetFiles(named, "*.*proj") is [var only] ? only : named;
            InputException.Require(File.Exists(path), $"{named}: there is no such project. Name its file with --project.");
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            return Tool.Git(folder, "rev-parse", "--show-prefix").Trim() + Path.GetFileName(path);
        }

        bool IsBenchmarks(string file) =>
            Path.GetExtension(file) is ".csproj" or ".fsproj" or ".vbproj" && File.Exists(Path.Combine(root, file))
            && File.ReadAllText(Path.Combine(root, file)).Contains("\"BenchmarkDotNet\"", StringComparison.OrdinalIgnoreCase);
        var found = Checkouts.Files(root).Where(IsBenchmarks).ToList();
        return found is [var project] ? project : throw new InputException(
            $"{(found.Count == 0 ? "No project here refers" : $"{string.Join(", ", found)} all refer")} to BenchmarkDotNet. "
            + "Name the one to run with --project.");
    }

    /// <summary>Of several target frameworks, the newest is built. No build server is left running.</summary>
    public static BenchmarkProgram Build(string project, IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        var folder = Path.GetDirectoryName(project)!;
        string Dotnet(params string[] words) =>
            Tool.Dotnet(folder, words, () => cancellation.IsCancellationRequested)?.Trim() ?? throw new OperationCanceledException();
        var frameworks = Dotnet("msbuild", project, "-getProperty:TargetFrameworks").Split(';', StringSplitOptions.RemoveEmptyEntries);
        var newest = frameworks.MaxBy(name =>
            Version.TryParse(name.Trim().Replace("net", "", StringComparison.Ordinal), out var version) ? version : null);
        string[] properties = ["-p:Configuration=Release", .. newest is null ? (string[])[] : [$"-p:TargetFramework={newest.Trim()}"]];
        Dotnet(["build", project, "--disable-build-servers", "--nologo", "--verbosity", "quiet", "-clp:ErrorsOnly", .. properties]);
        return new(Dotnet(["msbuild", project, "-getProperty:TargetPath", .. properties]), folder, arguments);
    }

    /// <summary>Runs the benchmarks once and leaves their results in a folder. False if it was stopped.</summary>
    public bool Launch(IEnumerable<string> filters, string results, Func<bool> stop)
    {
        // Without tiers, a short launch measures the same code as a long one.
        string[] words = [Assembly, .. Arguments.Count > 0 ? Arguments : ShortLaunch, "--exporters", "json", "--artifacts", results];
        var output = Tool.Dotnet(Folder, [.. words, "--filter", .. filters], stop, ("DOTNET_TieredCompilation", "0"));
        if (output is null) return false;

        // A program that ignores its arguments writes where BenchmarkDotNet does by default.
        var byDefault = Path.Combine(Folder, "BenchmarkDotNet.Artifacts");
        Directory.CreateDirectory(Path.GetDirectoryName(results)!);
        if (!Directory.Exists(results) && Directory.Exists(byDefault)) Directory.Move(byDefault, results);
        var hasResults = Directory.Exists(results) && Directory.EnumerateFiles(results, "*-report*", SearchOption.AllDirectories).Any();
        InputException.Require(
            hasResults,
            $"{Path.GetFileName(Assembly)} left no results. "
            + "Check --filter, and that the program hands its arguments to BenchmarkSwitcher.");
        return true;
    }
}
