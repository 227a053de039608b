using System.CommandLine;
using OptRec.Cli.Commands;

namespace OptRec.Cli;

/// <summary>Runs one command line, and turns what goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] words)
    {
        // What follows "--" is the external solver's or the benchmark program's own command line, which no parser of ours may read.
        var cut = Array.IndexOf(words, "--") is >= 0 and var at
            && (words[0] == "gate" || words[..at].Any(word => word.Contains("external", StringComparison.OrdinalIgnoreCase)))
            ? at
            : words.Length;
        try
        {
            var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
            var parsed = Root(external: [.. words.Skip(cut + 1)]).Parse(words.Length == 0 ? ["--help"] : words[..cut], configuration);
            Usage.Check(parsed, strict: Array.IndexOf(words[..cut], "--") < 0);
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InputException e)
        {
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

    private static Command Root(string[] external) =>
        new("optrec", "Sequence jobs with setup times, and check heuristics against proven optima.")
        {
            new VerifyCommand(external), new SolveCommand(external), new CheckCommand(), new RecombineCommand(), new RunCommand(external),
            new ReportCommand(), new CompareCommand(), new GateCommand(external), new InstancesCommand(),
            new VersionOption(), ExampleHelp.Option(),
        };
}
