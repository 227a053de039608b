using System.Diagnostics;
using System.Reflection;

namespace OptRec.GateHost;

/// <summary>A case between its global setup and its global cleanup.</summary>
internal sealed class RunningCase
{
    private const int LargestHeapShift = 4096;
    private const BindingFlags AnyMember =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    private readonly object instance;
    private readonly Action<long> workload;
    private readonly Action<long>? beforeIteration, afterIteration, cleanUp;
    private readonly long callsPerIteration;
    private readonly int operationsPerCall;

    /// <summary>The seed shifts the case's code and objects, since their alignment alone can change a short benchmark's time.</summary>
    public RunningCase(FoundCase found, int layoutSeed)
    {
        var layout = new Random(layoutSeed);
        HeapShift = new byte[layout.Next(LargestHeapShift)];
        CodeShift.Apply(layout);
        instance = Activator.CreateInstance(found.Class)!;
        foreach (var parameter in found.Values.Where(value => !value.IsArgument)) Assign(found.Class, parameter);

        Action<long>? Step(string name) => found.Step(name) is { } method ? CallLoop.Compile(instance, method, []) : null;
        Step("GlobalSetup")?.Invoke(1);
        (beforeIteration, afterIteration, cleanUp) = (Step("IterationSetup"), Step("IterationCleanup"), Step("GlobalCleanup"));
        callsPerIteration = found.CallsPerIteration;
        operationsPerCall = found.OperationsPerCall;

        object?[] arguments = [.. found.Values.Where(value => value.IsArgument).Select(value => value.Value)];
        workload = CallLoop.Compile(instance, found.Method, arguments);
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    private byte[] HeapShift { get; }

    /// <summary>Makes so many calls, or so many iterations if each has a setup or a cleanup. Those are not timed.</summary>
    public (double Nanoseconds, long Operations, long Bytes) Run(long count)
    {
        var hasSteps = beforeIteration is not null || afterIteration is not null;
        var (iterations, calls) = hasSteps ? (count, callsPerIteration) : (1, count);
        long ticks = 0, bytes = 0;
        for (long iteration = 0; iteration < iterations; iteration++)
        {
            beforeIteration?.Invoke(1);
            var allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
            var start = Stopwatch.GetTimestamp();
            workload(calls);
            ticks += Stopwatch.GetTimestamp() - start;
            bytes += GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore;
            afterIteration?.Invoke(1);
        }

        return (ticks * 1e9 / Stopwatch.Frequency, iterations * calls * operationsPerCall, bytes);
    }

    public void CleanUp()
    {
        cleanUp?.Invoke(1);
        GC.KeepAlive(HeapShift);
    }

    private void Assign(Type type, CaseValue parameter)
    {
        switch (type.GetMember(parameter.Name, MemberTypes.Field | MemberTypes.Property, AnyMember)[0])
        {
            case FieldInfo field:
                field.SetValue(instance, Conversions.To(field.FieldType, parameter.Value));
                break;
            case PropertyInfo property:
                property.SetValue(instance, Conversions.To(property.PropertyType, parameter.Value));
                break;
        }
    }
}
