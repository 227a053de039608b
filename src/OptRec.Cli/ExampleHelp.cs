using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using OptRec.Cli.Commands;

namespace OptRec.Cli;

/// <summary>The standard help for a command's own options, then its examples, then the options that it shares, by topic.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    private const int NameWidth = 32;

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
        var command = parseResult.CommandResult.Command as ExampleCommand;
        new HelpAction().Invoke(parseResult);
        Terminal.Write((command?.Examples ?? Overview) + "\n");
        foreach (var (heading, options) in command?.Topics ?? [])
            Terminal.Write($"\n{heading}:\n{string.Concat(options.SelectMany(Lines).Select(line => line.TrimEnd() + "\n"))}");
        return ExitStatus.Done;
    }

    // A long list of choices gets a line of its own, so that it does not push every description aside.
    private static IEnumerable<string> Lines(Option option)
    {
        var name = option.HelpName is null ? $"  {option.Name}" : $"  {option.Name} <{option.HelpName}>";
        var standsAlone = name.Length >= NameWidth - 1;
        if (standsAlone) yield return name;
        foreach (var (at, line) in (option.Description ?? "").Split('\n').Index())
            yield return (at == 0 && !standsAlone ? name : "").PadRight(NameWidth) + line;
    }
}
