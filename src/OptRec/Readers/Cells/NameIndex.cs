using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>The machines or the products, by every name that they go by. A cell that lists known names is a list, not a new name.</summary>
internal sealed partial class NameIndex
{
    private readonly Dictionary<string, int> numberOf = Labels.NewIndex();

    public NameIndex(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            var isNew = numberOf.TryAdd(name, Names.Count);
            if (isNew) Names.Add(name);
        }
    }

    public List<string> Names { get; } = [];

    public int Count => Names.Count;

    /// <summary>The names that cells hold, where nothing else says which there are. They keep the order of the cells.</summary>
    public static NameIndex FromCells(IEnumerable<string> cells)
    {
        var texts = cells.Distinct(StringComparer.OrdinalIgnoreCase).SelectMany(cell => cell.Split('|')).Select(Labels.Clean)
            .Where(text => text.Length > 0).ToList();
        var alone = texts.ToHashSet(StringComparer.OrdinalIgnoreCase);

        // "L1, L2" is two machines even if neither stands alone, since they differ only in their numbers. "Line 1, hall A" is one.
        static bool AreNumbered(string[] parts) => parts.DistinctBy(part => Digits().Replace(part, "0")).Count() == 1;
        bool IsList(string[] parts) => parts.Length > 1 && parts.All(alone.Contains);
        IEnumerable<string> NamesIn(string text) =>
            Readings(text).FirstOrDefault(IsList)
            ?? (Parts(text, Commas()) is var parts && (parts.Any(alone.Contains) || AreNumbered(parts)) && parts.Length > 0 ? parts : [text]);
        return new(texts.SelectMany(NamesIn));
    }

    /// <summary>A further name for one of them. A name that is taken keeps its meaning.</summary>
    public void AddAlias(string alias, int number) => numberOf.TryAdd(alias, number);

    public int? Find(string name) => numberOf.TryGetValue(name, out var number) ? number : null;

    /// <summary>The one that a cell names, or those that it lists; null unless all are known.</summary>
    public List<int>? FindAll(string cell)
    {
        if (Find(cell) is { } only) return [only];
        var parts = Readings(cell).FirstOrDefault(parts => parts.Length > 0 && parts.All(numberOf.ContainsKey));
        return parts?.Select(part => numberOf[part]).Distinct().ToList();
    }

    /// <summary>The names in a cell, in our spelling where they are known.</summary>
    public List<string> NamesIn(string cell)
    {
        if (FindAll(cell) is { } numbers) return numbers.ConvertAll(number => Names[number]);
        var parts = Readings(cell).FirstOrDefault(parts => parts.Any(numberOf.ContainsKey) && !IsBySpaces(cell, parts)) ?? Parts(cell, Bars());
        return [.. parts.Select(part => Find(part) is { } number ? Names[number] : part)];
    }

    private static bool IsBySpaces(string cell, string[] parts) => parts.Length > Parts(cell, Joints()).Length;

    // From the surest separator to the least sure, since a name may hold the later ones itself.
    private static IEnumerable<string[]> Readings(string cell) =>
        new[] { Bars(), Commas(), Joints(), JointsAndSpaces() }.Select(separator => Parts(cell, separator));

    private static string[] Parts(string cell, Regex separator) =>
        [.. separator.Split(cell).Select(part => part.Trim(' ', '[', ']', '{', '}', '\'', '"')).Where(part => part.Length > 0)];

    [GeneratedRegex(@"\|")]
    private static partial Regex Bars();

    [GeneratedRegex("[|,;]")]
    private static partial Regex Commas();

    [GeneratedRegex("[|,;/+&]| (?:or|and|oder|und|ou|o|y) ", RegexOptions.IgnoreCase)]
    private static partial Regex Joints();

    [GeneratedRegex("[|,;/+& ]")]
    private static partial Regex JointsAndSpaces();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
