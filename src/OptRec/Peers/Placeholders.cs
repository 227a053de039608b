using System.Text.RegularExpressions;

namespace OptRec.Peers;

/// <summary>The words in braces that an external solver's arguments may hold.</summary>
internal static partial class Placeholders
{
    public const string Instance = "instance", Problem = "problem", Output = "output", OwnFile = "instance-file";
    public const string Seed = "seed", TimeLimit = "time-limit", Shape = "shape", Objective = "objective", Target = "objective-target";

    public static IReadOnlyList<string> Known { get; } = [Instance, Problem, Output, Seed, TimeLimit, Shape, Objective, OwnFile, Target];

    /// <summary>Refuses an unknown one. An argument with spaces may be a script with its own braces: only a near miss counts.</summary>
    public static void Check(string argument)
    {
        const int Stem = 4;
        var isScript = argument.Any(char.IsWhiteSpace);
        foreach (var name in InBraces().Matches(argument).Select(match => match.Groups[1].Value).Except(Known))
        {
            // Scripts often have variables of their own such as {probability} or {outputs}.
            var isNear = Known.Except([Problem, Output]).Any(known => name.StartsWith(known[..Stem], StringComparison.OrdinalIgnoreCase));
            var isShellVariable = argument.Contains($"${{{name}}}", StringComparison.Ordinal);
            InputException.Require(
                isShellVariable || (isScript && !isNear),
                $"{{{name}}} is no placeholder. Use {string.Join(", ", Known.Select(known => $"{{{known}}}"))}.");
        }
    }

    public static string Fill(string argument, Dictionary<string, string> values) =>
        InBraces().Replace(argument, match => values.GetValueOrDefault(match.Groups[1].Value, match.Value));

    [GeneratedRegex(@"\{([A-Za-z][\w-]*)\}")]
    private static partial Regex InBraces();
}
