using System.Globalization;
using System.Reflection;

namespace OptRec.GateHost;

/// <summary>Finds a program's cases through its own BenchmarkDotNet.</summary>
internal sealed class CaseFinder(Assembly program, string[] filters)
{
    private readonly object filter = Activator.CreateInstance(Late.Class("Filters.GlobFilter"), [filters])!;

    public List<FoundCase> Cases { get; } = [];

    public List<(string Name, Exception Error)> BrokenClasses { get; } = [];

    /// <summary>Whether the cases are those that <c>Main</c> asked for.</summary>
    public bool IsFromMain { get; private set; }

    /// <summary>The generic classes with benchmarks from which no listed class is made or derived.</summary>
    public IEnumerable<Type> OpenClasses => ClassesWithBenchmarks()
        .Where(type => type.IsGenericTypeDefinition && !Instantiations(type).Any())
        .Except(ClassesWithBenchmarks().SelectMany(GenericAncestors));

    /// <summary>One case's values, listed anew. It is known by its name, or else by its place: a value may print at random.</summary>
    public static CaseValue[] ValuesOf(Recipe recipe, string fullName, int place, int ordinal)
    {
        var cases = Numbered(CasesOf(recipe.Class, config: null)).FindAll(found => found.Method == recipe.Method);
        var same = cases.Find(found => found.FullName == fullName && found.Ordinal == ordinal) ?? cases.Find(found => found.Place == place);
        return same?.Values ?? throw new InvalidOperationException("A new process no longer lists this case.");
    }

    /// <summary>Lists the cases of all classes without running the program.</summary>
    public void FindInClasses(object? config)
    {
        foreach (var type in ClassesWithBenchmarks().SelectMany(Instantiations))
        {
            try
            {
                Add(CasesOf(type, config));
            }
            catch (TargetInvocationException e)
            {
                BrokenClasses.Add((type.ToString(), e));
            }
        }
    }

    /// <summary>Lets the program choose its cases and their jobs, by its own arguments such as a subcommand or a category.</summary>
    public void FindThroughMain(string[] arguments)
    {
        void AddFromMain(IEnumerable<object> sources)
        {
            IsFromMain = true;
            Add(sources);
        }

        var asked = MainInterceptor.Run(program, arguments, filters, AddFromMain);
        if (asked || arguments.Length == 0 || !arguments[0].StartsWith('-')) return;

        // The program made nothing of the arguments. They may still be BenchmarkDotNet's own.
        var logger = Late.Class("Loggers.ConsoleLogger").GetField("Default")!.GetValue(null);
        var parsed = (System.Runtime.CompilerServices.ITuple)Late.Call("ConsoleArguments.ConfigParser", "Parse", arguments, logger);
        if ((bool)parsed[0]!) FindInClasses(config: parsed[1]);
    }

    private static IEnumerable<object> CasesOf(Type type, object? config) =>
        Late.Call("Running.BenchmarkConverter", "TypeToBenchmarks", type, config).Items("BenchmarksCases");

    private static List<FoundCase> Numbered(IEnumerable<object> sources)
    {
        // A name must not depend on the culture, but the benchmarks run in the user's.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var cases = sources.Select(source => new FoundCase(source)).ToList();
        CultureInfo.CurrentCulture = culture;

        foreach (var method in cases.GroupBy(found => (found.Class, found.Method)))
        {
            List<string> names = [];
            foreach (var jobs in method.GroupBy(found => found.ValueSet, ReferenceEqualityComparer.Instance))
            {
                var name = jobs.First().FullName;
                foreach (var found in jobs) (found.Place, found.Ordinal) = (names.Count, names.Count(earlier => earlier == name));
                names.Add(name);
            }
        }

        return cases;
    }

    private static IEnumerable<Type> GenericAncestors(Type type)
    {
        for (var ancestor = type.BaseType; ancestor is not null; ancestor = ancestor.BaseType)
        {
            if (ancestor.IsGenericType) yield return ancestor.GetGenericTypeDefinition();
        }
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

    private void Add(IEnumerable<object> sources) => Cases.AddRange(Numbered(sources).Where(found => found.Passes(filter)));

    private IEnumerable<Type> ClassesWithBenchmarks() =>
        from assembly in ReferencedBenchmarkAssemblies().Prepend(program)
        from type in LoadableTypes(assembly)
        where type is { IsClass: true, IsVisible: true, IsAbstract: false }
        where type.GetMethods().Any(method => method.Attributes("BenchmarkAttribute").Any())
        select type;

    /// <summary>Benchmarks may live in a library that the program refers to.</summary>
    private IEnumerable<Assembly> ReferencedBenchmarkAssemblies() => program.GetReferencedAssemblies()
        .Where(name => !name.Name!.StartsWith("BenchmarkDotNet", StringComparison.Ordinal))
        .Where(name => File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll")))
        .Select(Assembly.Load)
        .Where(UsesBenchmarkDotNet);
}
