using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>Answers the gate's requests until it hangs up. A process either lists the cases, or runs one of them.</summary>
internal sealed class Session(Assembly assembly, string projectFolder, string[] arguments)
{
    private RunningCase? running;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Serve()
    {
        while (Wire.Receive())
        {
            try
            {
                if (Wire.CallsOfTurn() is > 0 and var calls) Wire.ReplyWith(running!.Run(calls));
                else Answer(Wire.Fields);
            }
            catch (Exception e)
            {
                Wire.Reply(Protocol.Failed, Describe(e));
            }
        }

        // A benchmark may have left threads that would keep the process alive.
        Process.GetCurrentProcess().Kill();
    }

    /// <summary>The user's exception and their part of its stack, without the wrappers and frames of reflection.</summary>
    private static string Describe(Exception error)
    {
        while (error is TargetInvocationException or TypeInitializationException && error.InnerException is { } inner) error = inner;
        var frames = (error.StackTrace ?? "").Split('\n').Select(frame => frame.Trim());
        var own = frames.FirstOrDefault(frame => frame.Contains(":line ", StringComparison.Ordinal));
        return $"{error.GetType().Name}: {error.Message} {own}".Trim();
    }

    private static int Number(string field) => int.Parse(field, CultureInfo.InvariantCulture);

    private static void Report(CaseFinder finder)
    {
        foreach (var one in finder.Cases) Wire.Reply(one.Describe(finder.IsFromMain));
        foreach (var (name, error) in finder.BrokenClasses) Wire.Reply(Protocol.BrokenClass, name, Describe(error));
        Wire.Reply(Protocol.Ready, Environment.Version);
    }

    private static void KeepToProcessors(string mask)
    {
        if (mask == "" || !(OperatingSystem.IsLinux() || OperatingSystem.IsWindows())) return;
        Process.GetCurrentProcess().ProcessorAffinity = (nint)long.Parse(mask, CultureInfo.InvariantCulture);
    }

    private void Answer(string[] request)
    {
        switch (request[0])
        {
            case Protocol.ListClasses:
                ListClasses(new(assembly, filters: request[1..]));
                break;
            case Protocol.ListMain:
                ListMain(new(assembly, filters: request[1..]));
                break;
            case Protocol.SetUp:
                KeepToProcessors(request[3]);
                SetUp(Recipe.Parse(request[1]), layoutSeed: Number(request[2]), mayUseConstants: bool.Parse(request[4]), request[5..]);
                break;
            case Protocol.CleanUp:
                running!.CleanUp();
                Wire.Reply(Protocol.Done);
                break;
        }
    }

    private static void ListClasses(CaseFinder finder)
    {
        finder.FindInClasses(config: null);
        foreach (var type in finder.OpenClasses) Wire.Reply(Protocol.OpenClass, type.FullName!);
        Report(finder);
    }

    private void ListMain(CaseFinder finder)
    {
        // A program that ends with Environment.Exit never comes back here.
        void ReportAtExit(object? sender, EventArgs e) => Report(finder);
        AppDomain.CurrentDomain.ProcessExit += ReportAtExit;
        finder.FindThroughMain(arguments);
        AppDomain.CurrentDomain.ProcessExit -= ReportAtExit;
        Report(finder);
    }

    /// <param name="recipe">The case.</param>
    /// <param name="layoutSeed">The seed of its memory layout.</param>
    /// <param name="mayUseConstants">Whether the recipe's values serve, if it has them.</param>
    /// <param name="identity">Its full name, its place and its ordinal.</param>
    private void SetUp(Recipe recipe, int layoutSeed, bool mayUseConstants, string[] identity)
    {
        void Start()
        {
            var values = (mayUseConstants ? recipe.Values : null)
                ?? CaseFinder.ValuesOf(recipe, identity[0], Number(identity[1]), Number(identity[2]));
            running = StartWhereItsFilesAre(() => new(recipe, values, layoutSeed));
            Wire.Reply(Protocol.Done);
        }

        // The session goes on from the moment at which Main would have run the case, and never returns to it.
        void StartIfAsked(IEnumerable<object> cases)
        {
            if (!cases.Any(source => new FoundCase(source).Class == recipe.Class)) return;
            try
            {
                Start();
            }
            catch (Exception e)
            {
                Wire.Reply(Protocol.Failed, Describe(e));
            }

            Serve();
        }

        if (recipe.NeedsMain) MainInterceptor.Run(assembly, arguments, filters: ["*"], StartIfAsked);
        Start();
    }

    // BenchmarkDotNet runs a case beside its assembly, but in process it runs where it was started. Projects rely on either.
    private RunningCase StartWhereItsFilesAre(Func<RunningCase> start)
    {
        try
        {
            return start();
        }
        catch (Exception e) when (e.GetBaseException() is FileNotFoundException or DirectoryNotFoundException)
        {
            Directory.SetCurrentDirectory(projectFolder);
            return start();
        }
    }
}
