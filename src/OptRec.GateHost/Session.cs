using System.Globalization;
using System.Reflection;
using System.Text;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>Answers the gate's requests until it hangs up.</summary>
internal sealed class Session(Assembly assembly, string projectFolder, string[] arguments)
{
    private static readonly StreamReader Requests = new(Console.OpenStandardInput(), new UTF8Encoding(false));
    private static readonly StreamWriter Replies = new(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true };

    private List<FoundCase> cases = [];
    private RunningCase? running;

    public void Serve()
    {
        Console.SetIn(TextReader.Null);
        while (Requests.ReadLine() is { } line)
        {
            try
            {
                Answer(Protocol.Split(line));
            }
            catch (Exception e)
            {
                Reply(Protocol.Failed, Describe(e));
            }
        }

        // A benchmark may have left threads that would keep the process alive.
        System.Diagnostics.Process.GetCurrentProcess().Kill();
    }

    // The line break in front ends whatever a benchmark has printed.
    private static void Reply(params object[] fields) => Replies.Write($"\n{Protocol.Mark}{Protocol.Join(fields)}\n");

    /// <summary>The user's exception and their part of its stack, without the wrappers and frames of reflection.</summary>
    private static string Describe(Exception error)
    {
        while (error is TargetInvocationException or TypeInitializationException && error.InnerException is { } inner) error = inner;
        var frames = (error.StackTrace ?? "").Split('\n').Select(frame => frame.Trim());
        var own = frames.FirstOrDefault(frame => frame.Contains(":line ", StringComparison.Ordinal));
        return $"{error.GetType().Name}: {error.Message} {own}".Trim();
    }

    private static long Number(string field) => long.Parse(field, CultureInfo.InvariantCulture);

    private void Answer(string[] request)
    {
        switch (request[0])
        {
            case Protocol.List:
                List(filters: request[1].Split('\n'), classes: request[2..]);
                break;
            case Protocol.SetUp:
                running = SetUp(cases[(int)Number(request[1])], (int)Number(request[2]));
                Reply(Protocol.Done);
                break;
            case Protocol.Turn:
                var (nanoseconds, operations, bytes) = running!.Run(Number(request[1]));
                Reply(Protocol.Done, nanoseconds, operations, bytes);
                break;
            case Protocol.CleanUp:
                running!.CleanUp();
                running = null;
                Reply(Protocol.Done);
                break;
        }
    }

    private void List(string[] filters, string[] classes)
    {
        var finder = new CaseFinder(assembly, filters);
        if (arguments.Length == 0)
        {
            finder.FindInClasses(classes, config: null);
        }
        else
        {
            // A program that ends with Environment.Exit never comes back here, so the session goes on from its exit.
            void GoOn(object? sender, EventArgs e)
            {
                Report(finder);
                Serve();
            }

            AppDomain.CurrentDomain.ProcessExit += GoOn;
            finder.FindThroughMain(arguments, classes);
            AppDomain.CurrentDomain.ProcessExit -= GoOn;
        }

        Report(finder);
    }

    private void Report(CaseFinder finder)
    {
        cases = finder.Cases;
        foreach (var one in cases) Reply(Protocol.Case, one.ClassName, one.Method.Name, one.FullName);
        foreach (var (name, error) in finder.BrokenClasses) Reply(Protocol.BrokenClass, name, Describe(error));
        foreach (var job in finder.Jobs) Reply(Protocol.Job, job);
        Reply(Protocol.Ready, Environment.Version);
    }

    // BenchmarkDotNet runs a case beside its assembly, but in process it runs where it was started. Projects rely on either.
    private RunningCase SetUp(FoundCase found, int layoutSeed)
    {
        try
        {
            return new RunningCase(found, layoutSeed);
        }
        catch (Exception e) when (e.GetBaseException() is FileNotFoundException or DirectoryNotFoundException)
        {
            Directory.SetCurrentDirectory(projectFolder);
            return new RunningCase(found, layoutSeed);
        }
    }
}
