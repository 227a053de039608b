using System.Text.RegularExpressions;

namespace OptRec.Experiments.Gate;

/// <summary>How a job wants the project to be built. What is null is as usual.</summary>
/// <param name="Framework">The target framework.</param>
/// <param name="Configuration">The configuration, in place of Release.</param>
/// <param name="Arguments">MSBuild's further arguments, as on a command line.</param>
internal sealed partial record BuildVariant(string? Framework, string? Configuration, string? Arguments)
{
    public static BuildVariant Usual { get; } = new(null, null, null);

    /// <summary>MSBuild's arguments for all but the framework. BenchmarkDotNet optimises every configuration but Debug.</summary>
    public string[] Words =>
    [
        $"-p:Configuration={Configuration ?? "Release"}", .. Configuration is null or "Debug" ? [] : (string[])["-p:Optimize=true"],
        .. Word().Matches(Arguments ?? "").Select(word => Quote().Replace(word.Value, "$1")),
    ];

    public static BuildVariant For(GateJob job) => new(
        job.Facts.GetValueOrDefault(Protocol.Runtime), job.Facts.GetValueOrDefault(GateJob.Configuration),
        job.Facts.GetValueOrDefault(GateJob.BuildArguments));

    [GeneratedRegex("""(\\"|"(\\"|[^"])*"|\S)+""")]
    private static partial Regex Word();

    // A quotation mark only groups words, unless a backslash stands before it.
    [GeneratedRegex("\\\\(\")|\"")]
    private static partial Regex Quote();
}
