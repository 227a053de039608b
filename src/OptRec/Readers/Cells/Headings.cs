using System.Text;

namespace OptRec.Readers.Cells;

/// <summary>Splits a heading into its words, however they are joined: <c>from_sku</c>, <c>FromProduct</c>, <c>fromsetup</c>.</summary>
internal static class Headings
{
    // Longer text is a note, and its words say nothing about a column.
    private const int LongestHeading = 200;

    /// <summary>The words, in small letters.</summary>
    public static List<string> Words(string heading)
    {
        if (heading.Length > LongestHeading) return [];
        var spaced = new StringBuilder();
        for (var i = 0; i < heading.Length; i++)
        {
            if (i > 0 && char.IsUpper(heading[i]) && char.IsLower(heading[i - 1])) spaced.Append(' ');
            spaced.Append(char.IsLetter(heading[i]) ? char.ToLowerInvariant(heading[i]) : ' ');
        }

        var text = spaced.Replace("change over", "changeover").Replace("set up", "setup").ToString();
        return [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(word => Parts(word) ?? [word])];
    }

    public static bool Has(string heading, IReadOnlySet<string> words) => Words(heading).Exists(words.Contains);

    // Known words that make up this one, or null.
    private static string[]? Parts(string word)
    {
        const int ShortestPart = 2, LongestCompound = 40;
        if (Vocabulary.All.Contains(word)) return [word];
        for (var cut = word.Length - ShortestPart; cut >= ShortestPart && word.Length <= LongestCompound; cut--)
        {
            if (Vocabulary.All.Contains(word[..cut]) && Parts(word[cut..]) is { } rest) return [word[..cut], .. rest];
        }

        return null;
    }
}
