namespace OptRec.Readers.Cells;

/// <summary>Makes the sets of words by which headings and cells are known. Letter case makes no difference in them.</summary>
internal static class WordSet
{
    /// <summary>The words that stand between spaces.</summary>
    public static HashSet<string> Words(string list) => new(list.Split(' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>The texts that stand between bars, which may hold spaces.</summary>
    public static HashSet<string> Phrases(string list) => new(list.Split('|'), StringComparer.OrdinalIgnoreCase);
}
