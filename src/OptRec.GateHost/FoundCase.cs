using System.Globalization;
using System.Reflection;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>One of BenchmarkDotNet's <c>BenchmarkCase</c> objects: a method with its values, under one job.</summary>
internal sealed class FoundCase(object source)
{
    private readonly object descriptor = source.Get<object>("Descriptor");
    private readonly object job = source.Get<object>("Job");

    public string FullName { get; } = (string)Late.Call("Exporters.FullNameProvider", "GetBenchmarkName", source);

    public Type Class => descriptor.Get<Type>("Type");

    public MethodInfo Method => descriptor.Get<MethodInfo>("WorkloadMethod");

    /// <summary>One object for all the jobs of a case.</summary>
    public object ValueSet => source.Get<object>("Parameters");

    /// <summary>The place of its values among those of its method, from 0.</summary>
    public int Place { get; set; }

    /// <summary>The same among those that print alike.</summary>
    public int Ordinal { get; set; }

    public CaseValue[] Values =>
    [
        .. ValueSet.Items("Items")
            .Select(item => new CaseValue(item.Get<string>("Name"), item.Get<object?>("Value"), item.Get<bool>("IsArgument"))),
    ];

    public bool Passes(object filter) => (bool)filter.GetType().GetMethod("Predicate")!.Invoke(filter, [source])!;

    /// <summary>The fields of a <see cref="Protocol.Case"/>.</summary>
    public object[] Describe(bool isFromMain)
    {
        var facts = JobFacts.Of(job);
        var recipe = new Recipe(Class, Method, Array.ConvertAll(Recipe.StepNames, name => descriptor.Get<MethodInfo?>($"{name}Method")))
        {
            OperationsPerCall = descriptor.Get<int>("OperationsPerInvoke"),
            CallsPerIteration = long.Parse(facts.GetValueOrDefault(Protocol.InvocationCount, "1"), CultureInfo.InvariantCulture),
            NeedsMain = isFromMain && facts.GetValueOrDefault(Protocol.Toolchain) == Protocol.InProcess,
            Values = Values,
        };

        // The count changes what runs only where it says how many calls share a setup.
        var hasSteps = (recipe.Step("IterationSetup") ?? recipe.Step("IterationCleanup")) is not null;
        if (!hasSteps || recipe.CallsPerIteration == 1) facts.Remove(Protocol.InvocationCount);
        return
        [
            Protocol.Case, Class.ToString(), Method.Name, FullName, Place, Ordinal, recipe.OperationsPerCall, recipe.Write(),
            job.Get<string>("ResolvedId"), .. facts.SelectMany(fact => new[] { fact.Key, fact.Value }),
        ];
    }
}
