using System.CommandLine;
using System.CommandLine.Parsing;
using OptRec.Experiments.Solvers;

namespace OptRec.Cli;

/// <summary>Tells the user how to look into one run of an outside program, and how to make it again.</summary>
internal static class Replay
{
    /// <summary>The arguments of the same command for one instance and one seed, without some of its options.</summary>
    public static List<string> Arguments(
        ParseResult parsed, NamedInstance named, long seed, Option[] dropped, IReadOnlyList<string> program) =>
        [parsed.CommandResult.Command.Name, named.Source, .. Options(parsed, dropped).Union(named.Flags), .. OfRuns(seed, 1, program)];

    /// <summary>The options that were given, but for the seed and some others.</summary>
    public static IEnumerable<string> Options(ParseResult parsed, Option[] dropped) => parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(result => !result.Implicit && result.Option != Flags.Seed && !dropped.Contains(result.Option))
        .SelectMany(result => result.Tokens.Count == 0
            ? [result.Option.Name]
            : result.Tokens.Select(token => $"{result.Option.Name}={token.Value}"));

    /// <summary>The last arguments of <c>verify</c>.</summary>
    public static IEnumerable<string> OfRuns(long seed, int runs, IReadOnlyList<string> program) =>
        [$"--seed={Numbers.Format(seed)}", $"--runs={Numbers.Format(runs)}", .. program.Count == 0 ? [] : program.Prepend("--")];

    public static IEnumerable<string> Lines(KeptRun? kept) =>
        kept is null ? [] : [$"Its input and its whole output are in {kept.Folder}", $"To run the program alone: {kept.Command}"];
}
