using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Tells the totals and averages at a table's edge from a product, which may be called "Max" or "Total Care".</summary>
internal static class Summaries
{
    // Figures are often shown rounded.
    private const decimal Tolerance = 0.01m;

    private static readonly IReadOnlySet<string>[] FurtherWords =
    [
        Vocabulary.Total, Vocabulary.Statistic, Vocabulary.Time, Vocabulary.Setup, Vocabulary.Filler, Vocabulary.RowAxis,
        Vocabulary.ColumnAxis, Vocabulary.From, Vocabulary.To, Vocabulary.Job, Vocabulary.Order,
    ];

    /// <summary>Whether a label is one such as "Total", "Row sum" or "Average".</summary>
    public static bool IsLabel(string label) =>
        label == "Σ" || ((Headings.Has(label, Vocabulary.Total) || Headings.Has(label, Vocabulary.Statistic)) && !label.Any(char.IsDigit)
            && Headings.Words(label).TrueForAll(word => FurtherWords.Any(words => words.Contains(word))));

    /// <summary>Whether a product that has both a row and a column is really a summary of the others.</summary>
    /// <param name="label">Its label.</param>
    /// <param name="rows">Some of the other products' rows.</param>
    /// <param name="column">Its column.</param>
    /// <param name="others">The other products' columns.</param>
    /// <param name="corner">Where its row meets its column, if known.</param>
    public static bool IsSummary(string label, IReadOnlyList<Row> rows, int column, IReadOnlyList<int> others, Cell? corner)
    {
        bool Each(Func<List<decimal>, decimal> summary) => rows.Count > 0 && rows.All(row =>
        {
            List<decimal> values = [.. others.Select(other => CellNumbers.Roughly(row.At(other))).OfType<decimal>().Select(Bounded)];
            return values.Count > 0 && CellNumbers.Roughly(row.At(column)) is { } stated
                && Math.Abs(Bounded(stated) - summary(values)) <= Tolerance * Math.Abs(Bounded(stated));
        });

        var cornerValue = corner is { } known ? CellNumbers.Roughly(known) : null;

        // Under any name, the sums show it. A product's own setup is not the sum of all setups.
        const int FewestToTell = 3;
        if (!IsLabel(label)) return others.Count >= FewestToTell && cornerValue > 0 && rows.Any(IsPositive) && Each(Enumerable.Sum);
        if (Headings.Has(label, Vocabulary.Total) && cornerValue is not 0) return true;
        return Each(Enumerable.Sum) || (cornerValue is not 0 && (Each(Enumerable.Average) || Each(Enumerable.Max) || Each(Enumerable.Min)
            || Each(values => values.Sum() / Math.Max(1, values.Count - 1))));

        bool IsPositive(Row row) => CellNumbers.Roughly(row.At(column)) > 0;
    }

    private static decimal Bounded(decimal value) => Math.Clamp(value, -1e20m, 1e20m);
}
