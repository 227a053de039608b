using System.Text.RegularExpressions;

namespace OptRec.Experiments.Gate;

/// <summary>A built benchmark project.</summary>
/// <param name="Assembly">The path of its assembly.</param>
/// <param name="Folder">The project's folder.</param>
/// <param name="Framework">The version of .NET that it was built for, where that is known.</param>
internal sealed record BuiltProject(string Assembly, string Folder, Version? Framework)
{
    /// <summary>The project's other target frameworks whose runtimes are installed.</summary>
    public IReadOnlyList<string> OtherFrameworks { get; init; } = [];

    public string Output => Path.GetDirectoryName(Assembly)!;
}

/// <summary>Builds a project in a temporary copy of the repository. Errors name the user's own files, and not the copy's.</summary>
/// <param name="side">The commit or the working tree, as messages call it.</param>
/// <param name="copy">The root of the copy.</param>
/// <param name="project">The project's path within it.</param>
/// <param name="progress">Is told of each build.</param>
/// <param name="cancellation">Ends the build.</param>
internal sealed partial class ProjectBuild(
    string side, string copy, string project, Action<string> progress, CancellationToken cancellation)
{
    private const string GlobalJson = "global.json";

    // The host needs a program that runs on the shared runtime, even from a library, and the symbols tell which sources were compiled.
    // Nothing else may slow or stop the build.
    private static readonly string[] Properties =
    [
        "-p:EnableDynamicLoading=true", "-p:SelfContained=false", "-p:UseAppHost=false", "-p:PublishAot=false",
        "-p:PublishSingleFile=false", "-p:DebugType=portable", "-p:GeneratePackageOnBuild=false", "-p:NuGetAudit=false",
        "-p:TreatWarningsAsErrors=false",
    ];

    private readonly Dictionary<BuildVariant, BuiltProject> builds = [];

    public string Side => side;

    public string Tree => copy;

    private string ProjectFile => Path.Combine(copy, project);

    private string Folder => Path.GetDirectoryName(ProjectFile)!;

    /// <summary>The nearest global.json above the project, as a path within the repository.</summary>
    public string? SdkFile
    {
        get
        {
            for (var folder = Path.GetDirectoryName(project); folder is not null; folder = Path.GetDirectoryName(folder))
            {
                if (File.Exists(Path.Combine(copy, folder, GlobalJson))) return Path.Combine(folder, GlobalJson);
            }

            return null;
        }
    }

    public bool HasSdk => Directory.Exists(Folder) && Tool.Dotnet(Folder, ["--version"], cancellation).Succeeded;

    public void RequireSdk()
    {
        InputException.Require(File.Exists(ProjectFile), $"There is no {project} in {side}. Name another commit or project.");
        if (HasSdk) return;
        var listed = Tool.Dotnet(Path.GetTempPath(), ["--list-sdks"], cancellation).Lines;
        var installed = string.Join(", ", listed.Select(line => line.Split(' ')[0]));
        if (SdkFile is not { } file || installed == "") throw new InputException($"No .NET SDK was found to build {project}. Install one.");
        var asked = PinnedVersion().Match(File.ReadAllText(Path.Combine(copy, file))).Groups[1].Value;
        throw new InputException(
            $"{file} asks for the .NET SDK {asked}, and this machine has {installed}. "
            + $"Install that SDK, or set \"rollForward\": \"latestMajor\" beside the version in {file}.");
    }

    /// <summary>
    /// Builds a variant, once. Its output path may be one that the other side uses too, so nothing found there is trusted, and the
    /// result is copied away at once. No build server is left running.
    /// </summary>
    public BuiltProject Run(BuildVariant variant)
    {
        if (builds.TryGetValue(variant, out var known)) return known;
        progress(variant == BuildVariant.Usual ? $"Building {side}" : $"Building {side} again, as a job asks");
        var frameworks = RunnableFrameworks();
        var framework = frameworks.First(name => variant.Framework is null || RunnableVersion(name) == RunnableVersion(variant.Framework));
        string[] settings = [.. Properties, .. variant.Words];
        Dotnet(
        [
            "build", ProjectFile, "--framework", framework, "--no-incremental", "--disable-build-servers", "--verbosity", "quiet",
            "-clp:ErrorsOnly", .. settings,
        ]);
        var assembly = CopyAway(Property("TargetPath", [.. settings, $"-p:TargetFramework={framework}"]));
        return builds[variant] = new(assembly, Folder, RunnableVersion(framework)) { OtherFrameworks = Installed(frameworks[1..]) };
    }

    /// <summary>The version of a framework that <c>dotnet</c> can run: net8.0 or net8, but not net48 or netstandard2.0.</summary>
    internal static Version? RunnableVersion(string framework)
    {
        const int FirstWithoutCore = 5, FirstOfOldStyle = 20;
        var match = FrameworkName().Match(framework);
        if (!match.Success || (match.Groups["system"].Success && !OperatingSystem.IsOSPlatform(match.Groups["system"].Value))) return null;
        var version = Version.Parse($"{match.Groups["major"]}.{(match.Groups["minor"].Success ? match.Groups["minor"] : "0")}");
        return match.Groups["core"].Success || version.Major is >= FirstWithoutCore and < FirstOfOldStyle ? version : null;
    }

    [GeneratedRegex(@"^net(?<core>coreapp)?(?<major>[0-9]{1,3})(\.(?<minor>[0-9]))?(-(?<system>[a-z]+)[0-9.]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FrameworkName();

    [GeneratedRegex(@"""version""\s*:\s*""([^""]*)""")]
    private static partial Regex PinnedVersion();

    /// <summary>The newest comes first.</summary>
    private List<string> RunnableFrameworks()
    {
        string[] settings = [.. Properties, .. BuildVariant.Usual.Words];
        var listed = Property("TargetFramework", settings) is { Length: > 0 } only ? only : Property("TargetFrameworks", settings);
        var names = listed.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        List<string> runnable = [.. names.Where(name => RunnableVersion(name) is not null).OrderByDescending(RunnableVersion)];
        return runnable.Count > 0 ? runnable : throw new InputException(
            $"In {side}, {project} targets {InputException.Quote(listed)}, which 'dotnet' cannot run here. "
            + $"Add a framework such as net{Environment.Version.Major}.0 to its TargetFrameworks.");
    }

    private List<string> Installed(List<string> frameworks)
    {
        var runtimes = frameworks.Count == 0 ? [] : Dotnet(["--list-runtimes"]);
        return frameworks.FindAll(name =>
            runtimes.Exists(line => line.StartsWith($"Microsoft.NETCore.App {RunnableVersion(name)}.", StringComparison.Ordinal)));
    }

    /// <summary>Returns the assembly's new path. It lies as deep as the old one, since benchmarks use relative paths.</summary>
    private string CopyAway(string assembly)
    {
        var output = Path.GetDirectoryName(Path.GetFullPath(assembly))!;
        var isOwn = output.StartsWith(Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            || Path.GetDirectoryName(output)!.StartsWith(copy + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        var target = $"{(isOwn ? output : Path.Combine(Folder, "bin", "Release", "outside"))}-{builds.Count}";
        Checkouts.CopyMissing(output, target);
        return Path.Combine(target, Path.GetFileName(assembly));
    }

    private string Property(string name, string[] settings) =>
        Dotnet(["msbuild", ProjectFile, $"-getProperty:{name}", .. settings]).LastOrDefault("");

    private List<string> Dotnet(string[] arguments)
    {
        var outcome = Tool.Dotnet(Folder, arguments, cancellation);
        if (outcome.Succeeded) return outcome.Lines;
        var printed = outcome.Lines.Select(line => line.Replace(copy + Path.DirectorySeparatorChar, "", StringComparison.Ordinal))
            .Distinct();
        var remedy = outcome.Lines.Exists(line => line.Contains("NETSDK1045", StringComparison.Ordinal))
            ? "Install the newer SDK that it needs, or take that framework out of the project file."
            : "Mend that and run the gate again. If it needs a file that git ignores, pass that with --include PATH.";
        throw new InputException($"In {side}, {project} does not build. {remedy}", [.. printed.Take(Tool.ShownLines)]);
    }
}
