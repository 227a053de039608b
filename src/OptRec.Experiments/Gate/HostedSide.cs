using System.Diagnostics;

namespace OptRec.Experiments.Gate;

/// <summary>A project whose hosts are processes of OptRec.GateHost, with the project's own runtime settings and packages.</summary>
/// <param name="build">Builds the project in some way. It is asked once for each.</param>
/// <param name="options">The options.</param>
/// <param name="cancellation">Ends the listing.</param>
internal sealed class HostedSide(Func<BuildVariant, BuiltProject> build, GateOptions options, CancellationToken cancellation) : ISide
{
    private const string HostFile = "OptRec.GateHost.dll";
    private static readonly Version OldestRuntime = new(6, 0);

    private readonly Dictionary<BuildVariant, BuiltProject> builds = [];

    public Listing List()
    {
        var project = Built(BuildVariant.Usual);
        var start = Stopwatch.GetTimestamp();
        bool TimeIsUp() => cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(start) > options.UsualTimeLimit;
        Listing listing;
        using (var host = new HostProcess(Command(project), TimeIsUp)) listing = new CaseLister(host, options).List();
        cancellation.ThrowIfCancellationRequested();

        listing = new JobRows(project, listing.Runtime, options.SkippedJobs).Apply(listing);
        foreach (var listed in listing.Cases) Built(BuildVariant.For(listed.Job));
        return listing;
    }

    public IHost Launch(ListedCase listed, Func<bool> timeIsUp)
    {
        var info = Command(Built(BuildVariant.For(listed.Job)));

        // On one processor the runtime waits ten times as long before it optimises. The code that it ends with is the same.
        if (listed.Job.ColdCalls is null) info.Environment["DOTNET_TC_DelaySingleProcMultiplier"] = "1";
        foreach (var (name, value) in listed.Job.Environment) info.Environment[name] = value;
        return new CaseHost(new(info, timeIsUp), listed);
    }

    private static string HostOf(BuiltProject project) => Path.Combine(project.Output, HostFile);

    /// <summary>The build, with the host beside its assembly.</summary>
    private BuiltProject Built(BuildVariant variant)
    {
        if (builds.TryGetValue(variant, out var known)) return known;
        var project = builds[variant] = build(variant);
        using var resource = typeof(HostedSide).Assembly.GetManifestResourceStream(HostFile)!;
        using var file = File.Create(HostOf(project));
        resource.CopyTo(file);
        return project;
    }

    private ProcessStartInfo Command(BuiltProject project)
    {
        string[] command =
        [
            "exec", "--runtimeconfig", Path.ChangeExtension(project.Assembly, ".runtimeconfig.json"),
            "--depsfile", Path.ChangeExtension(project.Assembly, ".deps.json"),
            "--roll-forward", project.Framework < OldestRuntime && project.Framework is not null ? "LatestMajor" : "Major",
            HostOf(project), project.Assembly, project.Folder, .. options.Arguments.Words,
        ];
        var info = new ProcessStartInfo("dotnet", command);
        Tool.Prepare(info, project.Output);
        foreach (var (name, value) in options.Arguments.Environment) info.Environment[name] = value;
        return info;
    }
}
