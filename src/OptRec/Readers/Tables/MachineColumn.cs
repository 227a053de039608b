using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Keeps the tables of several machines, in one long table, from being read as one.</summary>
internal sealed class MachineColumn(Sheet sheet, PairColumns columns)
{
    private readonly int column = Enumerable.Range(0, columns.Header?.Width ?? 0).FirstOrDefault(
        at => at != columns.From && at != columns.To && at != columns.Setup && Headings.Has(columns.Header![at], Vocabulary.Machine), -1);

    private readonly Dictionary<string, long> pairsOf = new(StringComparer.OrdinalIgnoreCase);

    public void Count(Row row)
    {
        if (column < 0 || Labels.Same(row[columns.From], row[columns.To]) || row[column] == PairList.Any) return;
        if (row.At(columns.Setup).Kind != CellKind.Blank) pairsOf[row[column]] = pairsOf.GetValueOrDefault(row[column]) + 1;
    }

    /// <summary>Passes machines that all have the same table, and a "line" that only numbers the rows.</summary>
    public void RequireOneTable(long pairs)
    {
        var numbersRows = pairsOf.Count == pairs && pairsOf.Keys.All(key => Numbers.TryParse(key, out long _));
        if (pairsOf.Count < 2 || numbersRows || pairsOf.Values.All(count => count >= pairs)) return;
        var choice = new Advice("where", $"{columns.Header![column]}={pairsOf.Keys.First()}");
        throw sheet.Error(columns.Header, column,
            $"the rows are for {Labels.List(pairsOf.Keys)}, and these differ. "
            + $"Choose one with {choice}, or plan all with --machines listed.")
            .Guessing(choice);
    }

    /// <summary>The option that keeps the first of two rows that give one pair different setups, if some column tells them apart.</summary>
    public Advice? Choice(Row row, Row earlier)
    {
        var differing = Enumerable.Range(0, columns.Header?.Width ?? 0)
            .Where(at => at != columns.Setup && columns.Header![at].Length > 0 && !Labels.Same(row[at], earlier[at]))
            .OrderBy(at => at != column).ToList();
        return differing is [var other, ..] && row[other].Length > 0 ? new("where", $"{columns.Header![other]}={row[other]}") : null;
    }
}
