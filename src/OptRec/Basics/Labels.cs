using System.Text;

namespace OptRec;

/// <summary>Labels as people type them: letter case and stray spaces do not tell two apart.</summary>
internal static class Labels
{
    /// <summary>A label without outer, doubled or invisible spaces.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~')) return text;
        var visible = string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not (0xFEFF or 0x200B or 0x1A or 0xFFFE)));
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Normalize(NormalizationForm.FormC);
    }

    public static Dictionary<string, int> NewIndex() => new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a heading such as <c>from_sku</c> or <c>FromProduct</c> holds one of <paramref name="words"/>.</summary>
    public static bool HasWord(string heading, IReadOnlyCollection<string> words)
    {
        var spaced = new StringBuilder();
        for (var i = 0; i < heading.Length; i++)
        {
            if (i > 0 && char.IsUpper(heading[i]) && char.IsLower(heading[i - 1])) spaced.Append(' ');
            spaced.Append(char.IsLetter(heading[i]) ? heading[i] : ' ');
        }

        return spaced.ToString().Split(' ').Any(word => words.Contains(word, StringComparer.OrdinalIgnoreCase));
    }
}
