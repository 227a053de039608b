using System.Collections;
using System.Globalization;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>What one of BenchmarkDotNet's jobs says about the code that runs. How long and how often it measures is left out.</summary>
internal static class JobFacts
{
    private static readonly string[] Modes = ["EnvironmentMode", "GcMode", "InfrastructureMode"];
    private static readonly string[] OfRunMode = [Protocol.Strategy, Protocol.IterationCount, Protocol.InvocationCount];

    /// <summary>The characteristics that the job sets, by BenchmarkDotNet's names.</summary>
    public static Dictionary<string, string> Of(object job)
    {
        var valueIn = Late.Class("Characteristics.Characteristic").GetProperty("Item")!;
        var characteristics = (IEnumerable)job.GetType().GetMethod("GetCharacteristicsWithValues")!.Invoke(job, null)!;
        var facts = new Dictionary<string, string>();
        foreach (var characteristic in characteristics.Cast<object>().Where(each => !each.Get<bool>("HasChildCharacteristics")))
        {
            var name = characteristic.Get<string>("Id");
            var matters = Modes.Contains(characteristic.Get<Type>("DeclaringType").Name) || OfRunMode.Contains(name);
            if (!matters || valueIn.GetValue(characteristic, [job]) is not { } value) continue;
            foreach (var (key, text) in Describe(name, value)) facts[key] = text;
        }

        return facts;
    }

    private static IEnumerable<(string, string)> Describe(string name, object value) => value switch
    {
        _ when name == "EnvironmentVariables" =>
            Items(value).Select(variable => (Protocol.VariablePrefix + variable.Get<string>("Key"), variable.Get<string>("Value"))),
        _ when name == Protocol.Runtime => [(name, Runtime(value))],
        _ when name == Protocol.Toolchain => [Toolchain(value)],
        IEnumerable list and not string => Items(list).Any() ? [(name, string.Join(' ', Items(list).Select(Text)))] : [],
        _ => [(name, Text(value))],
    };

    /// <summary>The target framework of .NET or .NET Framework, and otherwise the runtime's name.</summary>
    private static string Runtime(object runtime) =>
        runtime.GetType().Name is "CoreRuntime" or "ClrRuntime" ? runtime.Get<string>("MsBuildMoniker") : runtime.Get<string>("Name");

    // The usual toolchains only say which framework to build for.
    private static (string, string) Toolchain(object toolchain) => toolchain.GetType().Name switch
    {
        "CsProjCoreToolchain" or "CsProjClassicNetToolchain" =>
            (Protocol.Runtime, toolchain.Get<object>("Generator").Get<string>("TargetFrameworkMoniker")),
        var name when name.StartsWith(Protocol.InProcess, StringComparison.Ordinal) => (Protocol.Toolchain, Protocol.InProcess),
        _ => (Protocol.Toolchain, toolchain.Get<string>("Name")),
    };

    private static IEnumerable<object> Items(object list) => ((IEnumerable)list).Cast<object>();

    private static string Text(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
