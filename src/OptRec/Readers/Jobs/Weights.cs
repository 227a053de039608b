using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Reads what each job's lateness weighs: numbers, sums of money, or priorities in words.</summary>
internal static class Weights
{
    // Each step up doubles the weight.
    private static readonly Dictionary<string, decimal> OfPriority = new (string Words, decimal Weight)[]
    {
        ("very low|lowest", 0.5m),
        ("low|l|c|no|false|niedrig|baja|bajo|basse|bas|baixa", 1),
        ("medium|med|mid|m|b|normal|standard|regular|mittel|media|medio|moyenne|moyen|média", 2),
        ("high|h|a|yes|true|hoch|alta|alto|haute|haut", 4),
        ("very high|highest|urgent|critical|rush|hot|dringend|eilig|urgente", 8),
    }.SelectMany(level => level.Words.Split('|').Select(word => (word, level.Weight))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>A blank weighs 1, or among priorities as much as the lowest.</summary>
    public static List<decimal> Read(ListColumn column, ReadOptions options, Action<string> warn)
    {
        if (column.Filled.Count == 0 || !column.Filled.TrueForAll(cell => OfPriority.ContainsKey(cell.Text)))
        {
            var numbers = new CellNumbers(column.Sheet, options.DecimalMark);
            return [.. column.Cells.Select((cell, row) => cell.Kind == CellKind.Blank ? 1 : Number(column, row, numbers))];
        }

        var levels = column.Filled.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase).OrderBy(word => OfPriority[word])
            .ToList();
        warn(
            column.Error(
                $"the priorities weigh {string.Join(", ", levels.Select(word => $"{word} {Show.Value(OfPriority[word])}"))}. "
                + "For other weights, give numbers.").Message);
        return column.Cells.ConvertAll(cell => OfPriority.GetValueOrDefault(cell.Text, Math.Min(1, OfPriority[levels[0]])));
    }

    /// <summary>Whether the list itself says that the column is a mass, by a unit in its cells or beside them.</summary>
    public static bool IsStatedMass(ListColumn column, IEnumerable<ListColumn> others) =>
        column.Mostly(cell => IsMass(cell.Text.TrimStart("0123456789., ".ToCharArray())))
        || others.Any(other => other.Index == column.Index + 1 && other.Mostly(cell => IsMass(cell.Text)));

    /// <summary>Why the values look like masses, or null. Weights of lateness are few, small or round.</summary>
    public static string? WhyMasses(ListColumn column)
    {
        const int LeastValues = 3, LeastMass = 20, LeastMedian = 100;
        var values = column.Numbers.Order().ToList();
        var distinct = values.Distinct().ToList();
        static bool IsRound(decimal value) => Numbers.Format(value).TrimEnd('0') is "1" or "2" or "25" or "5";
        var areVaried = distinct.Count >= LeastValues && 2 * distinct.Count > Math.Min(values.Count, LeastMass)
            && 2 * distinct.Count(IsRound) <= distinct.Count;
        return areVaried && values[0] >= LeastMass && values[values.Count / 2] >= LeastMedian
            ? $"{distinct.Count} different values from {Show.Value(values[0])} to {Show.Value(values[^1])} look like masses"
            : null;
    }

    private static bool IsMass(string unit) => Labels.Same(unit, "to") || QuantityUnit.Named(unit) is { IsMass: true };

    private static decimal Number(ListColumn column, int row, CellNumbers numbers)
    {
        var text = column.Cells[row].Text;
        var amount = new Row(column.Rows[row].Line, [.. Enumerable.Repeat("", column.Index), text.Trim("$€£¥ ".ToCharArray())]);
        var source = column.Cells[row].Kind == CellKind.Number ? column.Rows[row] : amount;
        return source.At(column.Index).Kind == CellKind.Number
            && numbers.Parse(source, column.Index) is >= 0 and <= DueDates.MostWeight and var value
            ? decimal.Round(value, Instance.MaxDecimals)
            : throw column.Error(row,
                $"{InputException.Quote(text)} is no weight. Give numbers from 0 to 10^9, or only words such as low, medium and high.");
    }
}
