using System.Text.RegularExpressions;

namespace OptRec.Peers;

/// <summary>The words in braces that an external solver's arguments may hold.</summary>
internal static partial class Placeholders
{
    public const string OwnFile = "instance-file", Target = "objective-target";

    private static readonly string[] Known = ["instance", "seed", "time-limit", "shape", "objective", OwnFile, Target];

    /// <summary>Refuses an unknown one. An argument with spaces may be a script with its own braces: only a near miss counts.</summary>
    public static void Check(string argument)
    {
        const int Stem = 4;
        var isScript = argument.Any(char.IsWhiteSpace);
        foreach (var name in InBraces().Matches(argument).Select(match => match.Groups[1].Value).Except(Known))
        {
            var isNear = Known.Any(known => name.StartsWith(known[..Stem], StringComparison.OrdinalIgnoreCase));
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
