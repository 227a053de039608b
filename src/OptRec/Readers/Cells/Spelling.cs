namespace OptRec.Readers.Cells;

/// <summary>Finds the name that a misspelt one may stand for.</summary>
internal static class Spelling
{
    /// <summary>Longer text is no name, and comparing it would take long.</summary>
    public const int LongestName = 80;

    /// <summary>The nearest of the names; null if each differs in more than half of its letters.</summary>
    public static string? Nearest(string name, IEnumerable<string> known) => known
        .Select(other => (Name: other, Edits: Edits(name, other)))
        .Where(near => 2L * near.Edits <= Math.Max(name.Length, near.Name.Length))
        .OrderBy(near => near.Edits).FirstOrDefault().Name;

    /// <summary>A sentence that names the nearest, after a space; empty if none is near.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } nearest ? $" The nearest is {InputException.Quote(nearest)}." : "";

    /// <summary>The optimal string alignment distance: an insertion, a deletion, a change or a swap of neighbours is one edit.</summary>
    public static int Edits(string one, string other)
    {
        if (Math.Max(one.Length, other.Length) > LongestName) return int.MaxValue;
        var (first, second) = (one.ToUpperInvariant(), other.ToUpperInvariant());
        var edits = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                var isSwap = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                edits[i, j] = Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, changed);
                if (isSwap) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[first.Length, second.Length];
    }
}
