using System.Globalization;
using System.Reflection;

namespace OptRec.GateHost;

/// <summary>Finds a program's cases through its own BenchmarkDotNet. A case that has several jobs is kept once.</summary>
internal sealed class CaseFinder(Assembly program, string[] filters)
{
    private readonly object filter = Activator.CreateInstance(Late.Class("Filters.GlobFilter"), [filters])!;
    private readonly HashSet<(Type, MethodInfo, object)> seen = [];

    public List<FoundCase> Cases { get; } = [];

    public List<(string Name, Exception Error)> BrokenClasses { get; } = [];

    /// <summary>The jobs that the project names for these cases.</summary>
    public SortedSet<string> Jobs { get; } = new(StringComparer.Ordinal);

    /// <summary>Lists the cases of the named classes, or of all if none is named, without running the program.</summary>
    public void FindInClasses(string[] names, object? config)
    {
        foreach (var type in BenchmarkClasses().Where(type => names.Length == 0 || names.Contains(type.ToString())))
        {
            try
            {
                Add(Late.Call("Running.BenchmarkConverter", "TypeToBenchmarks", type, config).Items("BenchmarksCases"));
            }
            catch (TargetInvocationException e)
            {
                BrokenClasses.Add((type.ToString(), e));
            }
        }
    }

    /// <summary>Lets the program choose by its own arguments, such as a subcommand or a category.</summary>
    public void FindThroughMain(string[] arguments, string[] classes)
    {
        var hasOwnFilter = arguments.Any(word => word is "--filter" or "-f");
        var asked = MainInterceptor.Run(program, hasOwnFilter ? arguments : [.. arguments, "--filter", .. filters], Add);
        if (asked || !arguments[0].StartsWith('-')) return;

        // The program made nothing of the arguments. They may still be BenchmarkDotNet's own.
        var logger = Late.Class("Loggers.ConsoleLogger").GetField("Default")!.GetValue(null);
        var parsed = (System.Runtime.CompilerServices.ITuple)Late.Call("ConsoleArguments.ConfigParser", "Parse", arguments, logger);
        if ((bool)parsed[0]!) FindInClasses(classes, config: parsed[1]);
    }

    private static bool UsesBenchmarkDotNet(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Any(name => name.Name is "BenchmarkDotNet" or "BenchmarkDotNet.Annotations");

    private static IEnumerable<Type> LoadableTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException e)
        {
            return e.Types.OfType<Type>();
        }
    }

    private static IEnumerable<Type> Instantiations(Type type) => !type.IsGenericTypeDefinition
        ? [type]
        : type.Attributes("GenericTypeArgumentsAttribute").Select(given => type.MakeGenericType(given.Get<Type[]>("GenericTypeArguments")));

    private void Add(IEnumerable<object> sources)
    {
        // A name must not depend on the culture, but the benchmarks run in the user's.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        foreach (var found in sources.Select(source => new FoundCase(source)).Where(found => found.Passes(filter)))
        {
            Jobs.Add(found.Job);
            if (seen.Add((found.Class, found.Method, found.ValueSet))) Cases.Add(found);
        }

        CultureInfo.CurrentCulture = culture;
    }

    private IEnumerable<Type> BenchmarkClasses() =>
        from assembly in ReferencedBenchmarkAssemblies().Prepend(program)
        from type in LoadableTypes(assembly)
        where type is { IsClass: true, IsVisible: true, IsAbstract: false }
        where type.GetMethods().Any(method => method.Attributes("BenchmarkAttribute").Any())
        from closed in Instantiations(type)
        select closed;

    /// <summary>Benchmarks may live in a library that the program refers to.</summary>
    private IEnumerable<Assembly> ReferencedBenchmarkAssemblies() => program.GetReferencedAssemblies()
        .Where(name => !name.Name!.StartsWith("BenchmarkDotNet", StringComparison.Ordinal))
        .Where(name => File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll")))
        .Select(Assembly.Load)
        .Where(UsesBenchmarkDotNet);
}
