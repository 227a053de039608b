using System.CommandLine;
using System.CommandLine.Parsing;

namespace OptRec.Cli;

/// <summary>Turns a wrong command line into one short error.</summary>
internal static class Usage
{
    /// <param name="parsed">The command line.</param>
    /// <param name="strict">
    /// Whether to refuse a value that looks like a flag. The parser would take a mistyped flag for an instance.
    /// </param>
    public static void Check(ParseResult parsed, bool strict)
    {
        if (parsed.Action is { ClearsParseErrors: true }) return;
        var flag = parsed.Tokens.FirstOrDefault(
            token => token.Type == TokenType.Argument && token.Value is ['-', '-', ..] or ['-', >= 'a' and <= 'z']);
        var problem = strict
            && flag is not null ? $"{InputException.Quote(flag.Value)} is not an option here, or a value is missing before it."
            : parsed.UnmatchedTokens is [var stray, ..] ? $"{InputException.Quote(stray)} is not a command or argument here."
            : parsed.Errors is [var first, ..] ? first.Message : null;
        var command = parsed.CommandResult.Parent is null ? "" : $"{Path(parsed.CommandResult)} ";
        if (problem is not null) throw new InputException($"{problem} See 'optrec {command}--help'.");
    }

    private static string Path(CommandResult result) =>
        result.Parent is CommandResult { Parent: not null } parent ? $"{Path(parent)} {result.Command.Name}" : result.Command.Name;
}
