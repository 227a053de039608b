using System.Diagnostics;
using System.Reflection;
using System.Runtime;
using System.Runtime.CompilerServices;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>A case between its global setup and its global cleanup.</summary>
internal sealed class RunningCase
{
    private const int LargestHeapShift = 4096;

    private readonly object instance;
    private readonly Action<long> workload;
    private readonly Action<long>? beforeIteration, afterIteration, cleanUp;
    private readonly long callsPerIteration;
    private readonly int operationsPerCall;
    private readonly long[] figures = new long[5];

    /// <summary>The seed shifts the case's code and objects, since their alignment alone can change a short benchmark's time.</summary>
    public RunningCase(Recipe recipe, CaseValue[] values, int layoutSeed)
    {
        var layout = new Random(layoutSeed);
        HeapShift = new byte[layout.Next(LargestHeapShift)];
        CodeShift.Apply(layout);
        instance = Activator.CreateInstance(recipe.Class)!;
        foreach (var parameter in values.Where(value => !value.IsArgument)) Assign(recipe.Class, parameter);

        Action<long>? Step(string name) => recipe.Step(name) is { } method ? CallLoop.Compile(instance, method, []) : null;
        Step("GlobalSetup")?.Invoke(1);
        (beforeIteration, afterIteration, cleanUp) = (Step("IterationSetup"), Step("IterationCleanup"), Step("GlobalCleanup"));
        callsPerIteration = recipe.CallsPerIteration;
        operationsPerCall = recipe.OperationsPerCall;

        object?[] arguments = [.. values.Where(value => value.IsArgument).Select(value => value.Value)];
        workload = CallLoop.Compile(instance, recipe.Method, arguments);
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    private byte[] HeapShift { get; }

    /// <summary>
    /// Makes so many calls, or so many iterations if each has a setup or a cleanup. Those are not timed. Returns the figures of a
    /// <see cref="Protocol.Turn"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Run(long count)
    {
        var begun = Stopwatch.GetTimestamp();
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

        var nanosecondsInTick = 1e9 / Stopwatch.Frequency;
        figures[0] = (long)(ticks * nanosecondsInTick);
        figures[1] = iterations * calls * operationsPerCall;
        figures[2] = bytes < 0 ? 0 : bytes;
        figures[3] = (long)((Stopwatch.GetTimestamp() - begun) * nanosecondsInTick);
        figures[4] = JitInfo.GetCompiledMethodCount();
        return figures;
    }

    public void CleanUp()
    {
        cleanUp?.Invoke(1);
        GC.KeepAlive(HeapShift);
    }

    private void Assign(Type type, CaseValue parameter)
    {
        switch (type.GetMember(parameter.Name, MemberTypes.Field | MemberTypes.Property, Recipe.AnyMember)[0])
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
