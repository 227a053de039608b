using System.Diagnostics;

namespace OptRec.Experiments.Gate;

/// <summary>A built project, whose hosts are processes of OptRec.GateHost with the project's own runtime settings and packages.</summary>
internal sealed class HostedSide : ISide
{
    private const string HostFile = "OptRec.GateHost.dll";
    private static readonly Version OldestRuntime = new(6, 0);

    private readonly BuiltProject project;
    private readonly GateOptions options;

    /// <summary>Puts the host beside the project's assembly.</summary>
    public HostedSide(BuiltProject project, GateOptions options)
    {
        (this.project, this.options) = (project, options);
        using var resource = typeof(HostedSide).Assembly.GetManifestResourceStream(HostFile)!;
        using var file = File.Create(Host);
        resource.CopyTo(file);
    }

    private string Output => Path.GetDirectoryName(project.Assembly)!;

    private string Host => Path.Combine(Output, HostFile);

    public IHost Launch(IReadOnlyCollection<string> classes, Func<bool> timeIsUp)
    {
        string[] command =
        [
            "exec", "--runtimeconfig", Path.ChangeExtension(project.Assembly, ".runtimeconfig.json"),
            "--depsfile", Path.ChangeExtension(project.Assembly, ".deps.json"),
            "--roll-forward", project.Framework < OldestRuntime && project.Framework is not null ? "LatestMajor" : "Major",
            Host, project.Assembly, project.Folder, .. options.Arguments.Words,
        ];
        var info = new ProcessStartInfo("dotnet", command);
        Tool.Prepare(info, Output);

        // Without tiers, the first call runs the same code as the last. A background collection would run in the other side's turn.
        info.Environment["DOTNET_TieredCompilation"] = "0";
        info.Environment["DOTNET_gcConcurrent"] = "0";
        foreach (var (name, value) in options.Arguments.Environment) info.Environment[name] = value;
        return new HostProcess(info, options.Filters, classes, timeIsUp);
    }
}
