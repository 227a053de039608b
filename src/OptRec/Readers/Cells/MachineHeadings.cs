using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>Finds the columns that are headed by machines, as in "L1", "Time on L1 (min)" or "L1 (pcs/h)".</summary>
internal static partial class MachineHeadings
{
    /// <summary>The machine that a heading names.</summary>
    public static int? Find(string heading, NameIndex machines)
    {
        if (IsPlain(heading) && machines.Find(heading[PlainForm.TimeOn.Length..]) is { } timed) return timed;
        if (machines.Find(heading) is { } named) return named;
        var core = Core(heading);
        if (core.Length == 0) return null;
        return machines.Find(NameIn(heading)) ?? (machines.Names.FindIndex(name => Core(name) == core) is >= 0 and var at ? at : null);
    }

    /// <summary>Each machine's column, or null where it has none. Counted machines may have numbered ones, as in time0, time1.</summary>
    public static List<ListColumn?> Columns(IReadOnlyList<ListColumn> columns, NameIndex machines)
    {
        // A machine may be called "due", and a plain form then has that heading beside "time on due".
        var surestFirst = columns.OrderBy(column => !IsPlain(column.Heading)).ThenBy(column => machines.Find(column.Heading) is null);
        var headed = surestFirst.ToLookup(column => Find(column.Heading, machines));
        List<ListColumn?> named = [.. Enumerable.Range(0, machines.Count).Select(machine => headed[machine].FirstOrDefault())];
        return named.Contains(null) && Numbered(columns, machines) is { } numbered ? [.. numbered] : named;
    }

    /// <summary>A heading without its units, and without its words for times and rates.</summary>
    public static string NameIn(string heading)
    {
        static bool IsUnit(string text) =>
            Unit.Named(text) is not null || Pace.RateUnit(text) is not null || Pace.IsTimePerPiece(text);
        static bool IsFiller(string word) => word.Length > 1 && word.ToLowerInvariant() is var small
            && (Vocabulary.Time.Contains(small) || Vocabulary.Rate.Contains(small) || IsUnit(small) || small is "on" or "in");
        var bare = Brackets().Replace(heading, match => IsUnit(match.Groups["inside"].Value) ? "" : match.Value);
        return Labels.Clean(Word().Replace(bare, word => IsFiller(word.Value) ? "" : word.Value)).Trim(' ', '_', '-', ':', '.');
    }

    private static bool IsPlain(string heading) => heading.StartsWith(PlainForm.TimeOn, StringComparison.OrdinalIgnoreCase);

    private static string Core(string heading) => string.Concat(NameIn(heading).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static List<ListColumn>? Numbered(IReadOnlyList<ListColumn> columns, NameIndex machines)
    {
        var areCounted = machines.Names.Index().All(machine => Digits().Match(machine.Item).Value == Numbers.Format(machine.Index + 1));
        if (!areCounted || machines.Count < 2) return null;
        bool CountsMachines(List<ListColumn> series) =>
            series.Count == machines.Count && NumberOf(series[0]) <= 1 && NumberOf(series[^1]) - NumberOf(series[0]) == series.Count - 1;
        var alike = columns.Where(column => NumberOf(column) >= 0 && IsAboutTimes(column))
            .GroupBy(column => Digits().Replace(column.Heading, "0"));
        return alike.Select(series => series.OrderBy(NumberOf).ToList()).Where(CountsMachines).ToList() is [var only] ? only : null;
    }

    private static long NumberOf(ListColumn column) => Numbers.TryParse(Digits().Match(column.Heading).Value, out long found) ? found : -1;

    private static bool IsAboutTimes(ListColumn column)
    {
        if (column.Says(PlanningWords.Stage, Vocabulary.Setup, Vocabulary.Due, Vocabulary.Release)) return false;
        return column.Says(Vocabulary.Time, Vocabulary.Running, Vocabulary.Machine, Vocabulary.Rate)
            || column.Words is ["p" or "m" or "pt"];
    }

    [GeneratedRegex(@"[(\[](?<inside>[^)\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[\p{L}0-9]+(/\p{L}+)?")]
    private static partial Regex Word();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
