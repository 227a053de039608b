using System.IO.Enumeration;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>
/// Fills a long table from its rules: the rows with a <c>*</c> for any product, or a pattern such as <c>pale*</c>. The more specific row
/// wins, unless a column ranks the rows.
/// </summary>
internal sealed class Wildcards
{
    private readonly Sheet sheet;
    private readonly PairColumns columns;
    private readonly SetupCells cells;
    private readonly Func<string, bool> isPattern;
    private readonly Dictionary<string, List<Row>> rules = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Row, decimal>? ranks;

    /// <param name="sheet">The sheet.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="rows">The rules. With a column of ranks, the rows of single pairs are among them.</param>
    /// <param name="cells">Takes the setups.</param>
    /// <param name="isPattern">Whether a label stands for other products than itself.</param>
    public Wildcards(Sheet sheet, PairColumns columns, IEnumerable<Row> rows, SetupCells cells, Func<string, bool> isPattern)
    {
        (this.sheet, this.columns, this.cells, this.isPattern) = (sheet, columns, cells, isPattern);
        var filled = rows.Where(row => row.At(columns.Setup).Kind != CellKind.Blank).ToList();
        ranks = columns.Rank is { } column ? filled.ToDictionary(row => row, row => RankOf(row, column)) : null;
        foreach (var row in filled)
        {
            var key = Key(row[columns.From], row[columns.To]);
            if (!rules.TryGetValue(key, out var alike)) rules[key] = alike = [];
            if (alike.Find(earlier => ranks?[earlier] == ranks?[row] && Differ(row, earlier)) is { } other)
                throw Conflict(row, other, "the same pairs", "Keep one of the rows, or choose a machine's table with --where.");
            alike.Add(row);
        }
    }

    private IEnumerable<Row> All => rules.Values.SelectMany(rows => rows);

    public static bool Matches(string pattern, string label) => label.Length > 0 && FileSystemName.MatchesSimpleExpression(
        pattern.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("?", @"\?", StringComparison.Ordinal), label);

    public void Fill(IReadOnlyList<string> labels)
    {
        var patterns = All.SelectMany(row => new[] { row[columns.From], row[columns.To] }).Where(isPattern).Distinct().ToList();
        List<string[]> names = [.. labels.Select(label => (string[])[label, .. patterns.Where(pattern => Matches(pattern, label))])];
        var leaving = All.ToLookup(row => row[columns.From], StringComparer.OrdinalIgnoreCase);
        var lowestWins = LowestWins();
        List<Row> matching = [];
        for (var from = 0; from < labels.Count; from++)
        {
            var entering = names[from].SelectMany(name => leaving[name]).ToLookup(row => row[columns.To], StringComparer.OrdinalIgnoreCase);
            for (var to = 0; to < labels.Count; to++)
            {
                if (from == to || (ranks is null && cells.Grid.Has(from, to))) continue;
                matching.Clear();
                foreach (var name in names[to]) matching.AddRange(entering[name]);
                if (matching.Count > 0)
                    cells.Read(from, to, matching is [var only] ? only : Winner(matching, lowestWins, from, to), columns.Setup);
            }
        }
    }

    private static string Key(string from, string to) => $"{from}\n{to}";

    private decimal RankOf(Row row, int column) => row.At(column).Kind == CellKind.Number
        ? CellNumbers.Roughly(row.At(column))!.Value
        : throw sheet.Error(row, column, "the rule has no rank. Give it a number, or pass --columns rank=none.")
        .Guessing("columns", "rank=none");

    // The row for all pairs would hide every other if it went first, so it shows which way the ranks run.
    private bool? LowestWins()
    {
        if (ranks is null || rules.GetValueOrDefault(Key(PairList.Any, PairList.Any)) is not [var catchAll, ..]) return null;
        return ranks[catchAll] == ranks.Values.Max() ? true : ranks[catchAll] == ranks.Values.Min() ? false : null;
    }

    private Row Winner(List<Row> matching, bool? lowestWins, int from, int to)
    {
        if (ranks is not null && matching.Exists(row => ranks[row] != ranks[matching[0]] && Differ(row, matching[0])))
        {
            if (lowestWins is not { } lowest)
            {
                throw sheet.Error(
                        columns.Header!, columns.Rank!.Value,
                        $"several rules give the switch {cells.Pair(from, to)}, and it is unclear whether a low or a high rank wins. "
                        + "Add a row "
                        + "for *,* that ranks last, or pass --columns rank=none to let the most specific rule win.")
                    .Guessing("columns", "rank=none");
            }

            var best = lowest ? matching.Min(row => ranks[row]) : matching.Max(row => ranks[row]);
            matching = matching.FindAll(row => ranks[row] == best);
        }

        var unbeaten = matching.FindAll(row => !matching.Exists(other => IsMoreSpecific(other, row)));
        return unbeaten.Find(row => Differ(row, unbeaten[0])) is { } rival
            ? throw Conflict(unbeaten[0], rival, $"the switch {cells.Pair(from, to)}", "Give that pair a row of its own.")
            : unbeaten[0];
    }

    private bool IsMoreSpecific(Row one, Row other)
    {
        int Lead(int column) => Specificity(one[column]).CompareTo(Specificity(other[column]));
        return Lead(columns.From) >= 0 && Lead(columns.To) >= 0 && Lead(columns.From) + Lead(columns.To) > 0;
    }

    private int Specificity(string label) => isPattern(label) ? label.Count(c => c != '*') : int.MaxValue;

    private bool Differ(Row one, Row other) => cells.Value(one, columns.Setup) != cells.Value(other, columns.Setup);

    private InputException Conflict(Row row, Row other, string what, string remedy) =>
        sheet.Error(row, columns.Setup, $"this row and line {other.Line} give {what} different setups. {remedy}");
}
