using System.CommandLine;
using OptRec.Cli.Commands;

namespace OptRec.Cli;

/// <summary>Runs one command line, and turns what goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] words)
    {
        try
        {
            return PlainSolve.Read(words) is { } request ? request.Execute() : Invoke(words);
        }
        catch (InputException e)
        {
            var cut = OwnWords(words);
            var rest = string.Concat(words[cut..].Select(word => $" {Advice.ShellWord(word)}"));
            Terminal.Error(e.Guesses.Count == 0 ? e.Lines : [.. e.Lines, ReadFlags.Amended(words[..cut], e.Guesses) + rest]);
            return ExitStatus.BadInput;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or OutOfMemoryException or SolverException)
        {
            Terminal.Error(e is OutOfMemoryException ? "Memory ran out. Use fewer jobs, or a machine with more." : e.Message);
            return e is SolverException ? ExitStatus.CheckFailed : ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
    }

    /// <summary>The full parser's reading of a command line.</summary>
    public static ParseResult Parse(string[] words)
    {
        var cut = OwnWords(words);
        var own = words.Length == 0 ? ["--help"] : words[..cut];
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = Root(own, external: [.. words.Skip(cut + 1)]).Parse(own, configuration);
        Usage.Check(parsed, strict: Array.IndexOf(words[..cut], "--") < 0);
        return parsed;
    }

    private static int Invoke(string[] words) =>
        Parse(words).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });

    /// <summary>
    /// How many of the words are ours. What follows "--" is the external solver's or the benchmark program's own command line, which no
    /// parser of ours may read.
    /// </summary>
    private static int OwnWords(string[] words) => Array.IndexOf(words, "--") is >= 0 and var at
        && (words[0] == "gate" || words[..at].Any(word => word.Contains("external", StringComparison.OrdinalIgnoreCase)))
            ? at
            : words.Length;

    /// <summary>Only the command that the first word names is built, since that is much of a short run's time.</summary>
    private static Command Root(string[] words, string[] external)
    {
        var named = words.FirstOrDefault();
        (string Name, Func<Command> Build)[] commands =
        [
            ("verify", () => new VerifyCommand(external)), ("solve", () => new SolveCommand(external)),
            ("check", () => new CheckCommand()), ("recombine", () => new RecombineCommand()), ("run", () => new RunCommand(external)),
            ("report", () => new ReportCommand()), ("compare", () => new CompareCommand()), ("gate", () => new GateCommand(external)),
            ("hunt", () => new HuntCommand(external)), ("convert", () => new ConvertCommand()),
            ("instances", () => new InstancesCommand()),
        ];
        var root = new Command("optrec", "Sequence jobs with setup times, and check heuristics against proven optima.");
        var needsAll = words is not ["--version"] && !Array.Exists(commands, command => command.Name == named);
        foreach (var (name, build) in commands)
        {
            if (needsAll || name == named) root.Add(build());
        }

        root.Add(new VersionOption());
        root.Add(ExampleHelp.Option());
        return root;
    }
}
