using System.Reflection;

namespace OptRec.GateHost;

/// <summary>A parameter or an argument of a case, with its value.</summary>
internal sealed record CaseValue(string Name, object? Value, bool IsArgument);

/// <summary>What the gate needs of one of BenchmarkDotNet's <c>BenchmarkCase</c> objects.</summary>
internal sealed class FoundCase(object source)
{
    private readonly object descriptor = source.Get<object>("Descriptor");

    public string FullName { get; } = (string)Late.Call("Exporters.FullNameProvider", "GetBenchmarkName", source);

    public Type Class => descriptor.Get<Type>("Type");

    public string ClassName => Class.ToString();

    public MethodInfo Method => descriptor.Get<MethodInfo>("WorkloadMethod");

    public int OperationsPerCall => descriptor.Get<int>("OperationsPerInvoke");

    /// <summary>One object for all the jobs of a case.</summary>
    public object ValueSet => source.Get<object>("Parameters");

    public IEnumerable<CaseValue> Values => ValueSet.Items("Items")
        .Select(item => new CaseValue(item.Get<string>("Name"), item.Get<object?>("Value"), item.Get<bool>("IsArgument")));

    public string Job => source.Get<object>("Job").Get<string>("DisplayInfo");

    /// <summary>How many calls one <c>[IterationSetup]</c> is good for: one, unless the job says more.</summary>
    public long CallsPerIteration
    {
        get
        {
            var mode = source.Get<object>("Job").Get<object>("Run");
            return Job.Contains("InvocationCount=", StringComparison.Ordinal)
                ? Convert.ToInt64(mode.Get<object>("InvocationCount"), null)
                : 1;
        }
    }

    /// <summary>The method for GlobalSetup, GlobalCleanup, IterationSetup or IterationCleanup.</summary>
    public MethodInfo? Step(string name) => descriptor.Get<MethodInfo?>($"{name}Method");

    public bool Passes(object filter) => (bool)filter.GetType().GetMethod("Predicate")!.Invoke(filter, [source])!;
}
