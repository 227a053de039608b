using System.Collections.Immutable;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Experiments.Gate;

/// <summary>One of BenchmarkDotNet's jobs, reduced to what changes the code that runs. Jobs with equal facts are one row.</summary>
/// <param name="Id">Its name in the project.</param>
/// <param name="Facts">Its characteristics by BenchmarkDotNet's names, and its variables of the environment.</param>
internal sealed record GateJob(string Id, ImmutableSortedDictionary<string, string> Facts)
{
    public const string Configuration = "BuildConfiguration", BuildArguments = "Arguments", Platform = "Platform";

    private const string Affinity = "Affinity", ColdStart = "ColdStart";

    // Unless a job names a count, BenchmarkDotNet makes up to so many calls from a cold start.
    private const int UsualColdCalls = 100;

    // These say how to measure, or only matter on .NET Framework.
    private static readonly string[] Harmless =
        ["Force", "PowerPlanMode", "Clock", "EngineFactory", "Jit", "AllowVeryLargeObjects", "LargeAddressAware"];

    private static readonly Dictionary<string, string> CollectorVariables = new()
    {
        ["Server"] = "DOTNET_gcServer",
        ["Concurrent"] = "DOTNET_gcConcurrent",
        ["RetainVm"] = "DOTNET_GCRetainVM",
        ["CpuGroups"] = "DOTNET_GCCpuGroup",
        ["NoAffinitize"] = "DOTNET_GCNoAffinitize",
        ["HeapCount"] = "DOTNET_GCHeapCount",
        ["HeapAffinitizeMask"] = "DOTNET_GCHeapAffinitizeMask",
    };

    private static readonly string[] Honoured =
    [
        Protocol.Runtime, Protocol.Strategy, Protocol.IterationCount, Protocol.InvocationCount, Configuration, BuildArguments, Platform,
        Affinity, .. CollectorVariables.Keys,
    ];

    public static GateJob Default { get; } = Of("DefaultJob", []);

    /// <summary>For a cold start: how many of the first calls count. Otherwise null.</summary>
    public int? ColdCalls => !Facts.ContainsKey(Protocol.Strategy) ? null
        : Numbers.TryParse(Facts.GetValueOrDefault(Protocol.IterationCount), out long calls) ? (int)Math.Max(1, calls)
        : UsualColdCalls;

    public string ProcessorMask => Facts.GetValueOrDefault(Affinity, "");

    /// <summary>A fact that the gate has no way to apply, such as a toolchain or a package; or null.</summary>
    public string? Foreign => Facts.Where(fact => !Honoured.Contains(fact.Key) && !IsVariable(fact.Key))
        .Select(fact => $"{fact.Key}={fact.Value}").FirstOrDefault();

    /// <summary>The job's own variables, and those that set up its garbage collector.</summary>
    public IEnumerable<(string Name, string Value)> Environment =>
        from fact in Facts
        where IsVariable(fact.Key) || CollectorVariables.ContainsKey(fact.Key)
        select IsVariable(fact.Key)
            ? (fact.Key[Protocol.VariablePrefix.Length..], fact.Value)
            : (CollectorVariables[fact.Key], AsHexadecimal(fact.Value));

    /// <summary>The same as <c>compare</c> knows jobs, so that those of two sides are matched alike.</summary>
    public BenchmarkJob ForMatching => BenchmarkJob.Of(Id, Facts.Select(fact => (fact.Key, fact.Value)), hostRuntime: null, machine: "");

    /// <summary>Its name if the user gave it one, and otherwise its facts.</summary>
    public string Label => ForMatching is { Id: not "" } named ? named.Id : Facts.IsEmpty ? "Default" : ForMatching.AllSettings;

    public static GateJob Of(string id, IEnumerable<KeyValuePair<string, string>> stated)
    {
        var facts = stated.ToImmutableSortedDictionary(StringComparer.Ordinal).RemoveRange(Harmless);

        // A dry job starts cold only to be over soon.
        var isDry = id == "Dry" || id.StartsWith("Dry-", StringComparison.Ordinal);
        var startsCold = facts.GetValueOrDefault(Protocol.Strategy) == ColdStart && !isDry;
        if (!startsCold) facts = facts.Remove(Protocol.Strategy).Remove(Protocol.IterationCount);
        if (facts.GetValueOrDefault(Protocol.Toolchain) == Protocol.InProcess) facts = facts.Remove(Protocol.Toolchain);
        if (facts.GetValueOrDefault(Configuration) == "Release") facts = facts.Remove(Configuration);
        return new(id, facts);
    }

    public GateJob Without(string fact) => this with { Facts = Facts.Remove(fact) };

    private static bool IsVariable(string fact) => fact.StartsWith(Protocol.VariablePrefix, StringComparison.Ordinal);

    // The runtime reads its own variables as hexadecimal.
    private static string AsHexadecimal(string value) =>
        bool.TryParse(value, out var isOn) ? isOn ? "1" : "0" : Numbers.TryParse(value, out long number) ? $"{number:X}" : value;
}
