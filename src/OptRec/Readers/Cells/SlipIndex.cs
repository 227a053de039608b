namespace OptRec.Readers.Cells;

/// <summary>
/// Finds the names that differ from a given one only in spaces and signs, or by one slip of the fingers. Digits and short words are
/// never slips: they tell "Line 1" from "Line 2", and "Mix A" from "Mix B".
/// </summary>
internal sealed class SlipIndex(IEnumerable<string> names)
{
    // Two names that are one edit apart have a key in common, so no name is compared with all others.
    private readonly ILookup<string, string> byKey = names.SelectMany(Keys, (name, key) => (key, name))
        .ToLookup(entry => entry.key, entry => entry.name);

    public IEnumerable<string> Near(string name) => Keys(name).SelectMany(key => byKey[key]).Distinct()
        .Where(other => !Labels.Same(other, name) && Spelling.Edits(Bare(other), Bare(name)) <= 1 && Digits(other) == Digits(name));

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(Narrow)).ToUpperInvariant();

    // East Asian keyboards type Latin letters in a wide form.
    private static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    // "1.5 l" is not "15 l".
    private static string Digits(string name) => Labels.Clean(string.Concat(name.Select(c => char.IsDigit(c) ? c : ' ')));

    // The name without its signs, and that without each one letter of its words.
    private static IEnumerable<string> Keys(string name)
    {
        const int ShortestWord = 3;
        if (name.Length > Spelling.LongestName) yield break;
        var bare = Bare(name);
        yield return bare;

        // Codes such as ABC-12 and ABD-12 differ in one letter by design.
        if (bare.Any(char.IsDigit) && !name.Any(char.IsLower)) yield break;
        var offset = 0;
        foreach (var word in name.Split(' ', '-', '_', '/'))
        {
            var length = word.Count(char.IsLetterOrDigit);
            var isWord = length >= ShortestWord && word.Count(char.IsLetter) == length;
            for (var at = offset; isWord && at < offset + length; at++) yield return bare.Remove(at, 1);
            offset += length;
        }
    }
}
