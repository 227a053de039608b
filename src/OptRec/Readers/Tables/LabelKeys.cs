using System.Text.RegularExpressions;

namespace OptRec.Readers.Tables;

/// <summary>Ways in which one product's label may differ between the top and the side of a square.</summary>
internal static partial class LabelKeys
{
    /// <summary>The label as it is, and then what is left of it without the marks of other programs and of direction.</summary>
    public static Func<string, string>[] All { get; } = [label => label, Loose];

    /// <summary>The word of direction in "from A" or "A_to", or the empty string.</summary>
    public static string DirectionOf(string label) => Directed().Match(label).Groups["word"].Value;

    public static string WithoutDirection(string label) => Directed().Replace(label, "");

    /// <summary>Pandas writes 101 as 101.0 in a column that has a blank.</summary>
    public static string WithoutZeroDecimals(string label) => label.EndsWith('0') ? ZeroDecimals().Replace(label, "") : label;

    // R puts X before a digit and a point for each sign. Pandas writes 101 as 101.0 in a column that has a blank.
    private static string Loose(string label) => Signs().Replace(Added().Replace(WithoutDirection(label), ""), ".");

    [GeneratedRegex(@"^(?<word>from|to)[ _:.]+(?=.)|(?<=.)[ _.]\(?(?<word>from|to)\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Directed();

    [GeneratedRegex(@"^X(?=[0-9])|(?<=^[0-9]+)\.0$")]
    private static partial Regex Added();

    [GeneratedRegex(@"(?<=^[0-9]+)[.,]00?$")]
    private static partial Regex ZeroDecimals();

    [GeneratedRegex(@"[^\p{L}0-9_]")]
    private static partial Regex Signs();
}
