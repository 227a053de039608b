using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>The machines or the products, by every name that they go by. A cell that lists known names is no new name.</summary>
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
        var pieces = cells.Distinct(StringComparer.OrdinalIgnoreCase).SelectMany(cell => cell.Split('|'));
        var texts = pieces.Select(Labels.Clean).Where(text => text.Length > 0).ToList();
        var alone = texts.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return new(texts.SelectMany(text => SplitIfList(text, alone)));
    }

    /// <summary>A further name for one of them. A name that is taken keeps its meaning, and a blank is no name.</summary>
    public void AddAlias(string alias, int number)
    {
        if (alias.Length > 0) numberOf.TryAdd(alias, number);
    }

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

        // Beside an unknown part, a space more likely belongs to a name than parts two.
        var mostParts = Parts(cell, Joints()).Length;
        bool IsList(string[] parts) => parts.Length <= mostParts && parts.Any(numberOf.ContainsKey);
        var parts = Readings(cell).FirstOrDefault(IsList) ?? Parts(cell, Bars());
        return [.. parts.Select(part => Find(part) is { } number ? Names[number] : part)];
    }

    /// <param name="text">A cell.</param>
    /// <param name="alone">The texts that fill a cell by themselves.</param>
    private static string[] SplitIfList(string text, HashSet<string> alone)
    {
        if (Readings(text).FirstOrDefault(parts => parts.Length > 1 && parts.All(alone.Contains)) is { } known) return known;

        // "L1, L2" is two machines even if neither stands alone, since they differ only in their numbers. "Line 1, hall A" is one.
        var parts = Parts(text, Commas());
        var areNumbered = parts.DistinctBy(part => Digits().Replace(part, "0")).Count() == 1;
        return areNumbered || parts.Any(alone.Contains) ? parts : [text];
    }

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
