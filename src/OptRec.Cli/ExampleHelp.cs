using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using OptRec.Cli.Commands;

namespace OptRec.Cli;

/// <summary>The standard help, followed by the command's examples.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    private const string Overview = """
        Examples:
          optrec verify                                  check the GA on the built-in samples
          optrec solve changeovers.xlsx --out plan.csv   sequence your own table
          optrec run paper --out results/paper           repeat the paper
          optrec report results/paper

        Exit status: 0 done, 1 a check failed, 2 bad input or usage, 130 interrupted.
        """;

    public override bool ClearsParseErrors => true;

    public static HelpOption Option() => new() { Action = new ExampleHelp(), Recursive = true };

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        Terminal.Write(((parseResult.CommandResult.Command as ExampleCommand)?.Examples ?? Overview) + "\n");
        return ExitStatus.Done;
    }
}
