using System.CommandLine;
using OptRec;
using OptRec.Cli;
using OptRec.Cli.Commands;

// What follows "--" is the external solver's or the benchmark program's own command line, which no parser of ours may read.
var cut = Array.IndexOf(args, "--") is >= 0 and var at
    && (args[0] == "gate" || args[..at].Any(arg => arg.Contains("external", StringComparison.OrdinalIgnoreCase)))
    ? at
    : args.Length;
string[] external = [.. args.Skip(cut + 1)];
var root = new Command("optrec", "Sequence jobs with setup times, and check heuristics against proven optima.")
{
    new VerifyCommand(external), new SolveCommand(external), new CheckCommand(), new RecombineCommand(), new RunCommand(external),
    new ReportCommand(), new CompareCommand(), new GateCommand(external), new InstancesCommand(),
    new VersionOption(), ExampleHelp.Option(),
};

Interrupt.Listen();
try
{
    var parsed = root.Parse(args.Length == 0 ? ["--help"] : args[..cut], new ParserConfiguration { ResponseFileTokenReplacer = null });
    Usage.Check(parsed, strict: Array.IndexOf(args[..cut], "--") < 0);
    return Interrupt.Leave(
        parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }));
}
catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException or SolverException)
{
    if (e is InputException input) Terminal.Error(input.Lines);
    else Terminal.Error(e is OutOfMemoryException ? "Memory ran out. Use fewer jobs, or a machine with more." : e.Message);
    return Interrupt.Leave(e is SolverException ? ExitStatus.CheckFailed : ExitStatus.BadInput);
}
catch (OperationCanceledException)
{
    return Interrupt.Leave(ExitStatus.Interrupted);
}
