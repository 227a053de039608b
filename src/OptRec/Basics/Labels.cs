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

    public static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Some labels, quoted, for a message. A long list is cut short.</summary>
    public static string List(IEnumerable<string> labels) => Few([.. labels.Select(label => InputException.Quote(label))]);

    public static string Few(IReadOnlyCollection<string> items)
    {
        const int Shown = 20;
        return string.Join(", ", items.Take(Shown).Select(Show.Brief)) + (items.Count > Shown ? $" and {items.Count - Shown} more" : "");
    }
}
