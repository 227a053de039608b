using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace OptRec.Experiments.Benchmarks;

/// <summary>The job of a benchmark, and the host that ran it.</summary>
/// <param name="Id">The name that the user gave it; empty for the default job and for an id that BenchmarkDotNet made up.</param>
/// <param name="Settings">Its characteristics.</param>
/// <param name="Machine">The processor, architecture and kind of system.</param>
internal sealed partial record BenchmarkJob(string Id, ImmutableSortedDictionary<string, string> Settings, string Machine)
{
    private const string Runtime = "Runtime";

    /// <summary>Characteristics that say how long to measure, and not what runs. Old versions say Target for Iteration.</summary>
    public static IReadOnlySet<string> Measuring { get; } = new HashSet<string>
    {
        "AnalyzeLaunchVariance", "EvaluateOverhead", "MaxAbsoluteError", "MaxRelativeError", "MinInvokeCount", "MinIterationTime",
        "OutlierMode", "RemoveOutliers", "Affinity", "PowerPlanMode", "Clock", "EngineFactory", "IsMutator", "InvocationCount",
        "IterationCount", "TargetCount", "IterationTime", "LaunchCount", "MaxIterationCount", "MinIterationCount", "UnrollFactor",
        "MaxWarmupIterationCount", "MinWarmupIterationCount", "WarmupCount", "MaxTargetIterationCount", "MinTargetIterationCount",
    };

    public string AllSettings => Text(Settings);

    /// <summary>What runs: the runtime, the compiler, the collector and so on.</summary>
    public string Substance => Text(Settings.Where(setting => !Measuring.Contains(setting.Key)));

    /// <summary>Reads a job as DisplayInfo has it: <c>Id</c> or <c>Id(Key=Value, Key=Value)</c>.</summary>
    public static BenchmarkJob Parse(string text, string? hostRuntime, string machine)
    {
        var start = SettingsStart().Match(text);
        var list = start.Success && text.EndsWith(')') ? text[(start.Index + 1)..^1] : "";
        var settings = list.Length == 0 ? [] : NextSetting().Split(list).Select(setting => setting.Split('=', 2));
        return Of(list.Length == 0 ? text : text[..start.Index], settings.Select(pair => (pair[0], pair[^1])), hostRuntime, machine);
    }

    /// <summary>A job that names no runtime, nor a toolchain that brings one, runs on the host's.</summary>
    public static BenchmarkJob Of(string id, IEnumerable<(string Key, string Value)> settings, string? hostRuntime, string machine)
    {
        var all = ImmutableSortedDictionary.CreateBuilder<string, string>(StringComparer.Ordinal);
        foreach (var (key, value) in settings) all[key] = value;
        var usesHost = all.GetValueOrDefault("Toolchain", "InProcess").StartsWith("InProcess", StringComparison.Ordinal);
        if (usesHost && hostRuntime is not null) all.TryAdd(Runtime, hostRuntime);
        if (all.TryGetValue(Runtime, out var runtime)) all[Runtime] = Patch().Replace(runtime, "");
        return new(MadeUpId().IsMatch(id) ? "" : id, all.ToImmutable(), machine);
    }

    public override string ToString() => string.Join(", ", new[] { Id, AllSettings }.Where(part => part.Length > 0));

    private static string Text(IEnumerable<KeyValuePair<string, string>> settings) =>
        string.Join(", ", settings.Select(setting => $"{setting.Key}={setting.Value}"));

    // Before 0.15.2, the letters changed with every run.
    [GeneratedRegex("^(Job-[A-Z]{6}|DefaultJob|Default)$")]
    private static partial Regex MadeUpId();

    [GeneratedRegex(@"\([A-Z]\w+=")]
    private static partial Regex SettingsStart();

    [GeneratedRegex(@", (?=[A-Z]\w+=)")]
    private static partial Regex NextSetting();

    // ".NET 8.0.1 (8.0.123.58001)" is the runtime ".NET 8.0". The Framework's third number is a version of its own.
    [GeneratedRegex(@"(?<=^\.NET (Core )?[0-9]+\.[0-9]+)\..*| \(.*")]
    private static partial Regex Patch();
}
