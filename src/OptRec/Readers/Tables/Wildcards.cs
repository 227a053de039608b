using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Fills the pairs that have no row of their own from the rows with a <c>*</c>. The more specific row wins.</summary>
internal sealed class Wildcards
{
    private const int Anything = -1;

    private readonly Sheet sheet;
    private readonly PairColumns columns;
    private readonly SetupCells cells;
    private readonly Dictionary<(int From, int To), Row> rules = [];

    public Wildcards(Sheet sheet, PairColumns columns, Dictionary<string, int> productOf, List<Row> rows, SetupCells cells)
    {
        (this.sheet, this.columns, this.cells) = (sheet, columns, cells);
        foreach (var row in rows.Where(row => row.At(columns.Setup).Kind != CellKind.Blank))
        {
            var pair = (productOf.GetValueOrDefault(row[columns.From], Anything), productOf.GetValueOrDefault(row[columns.To], Anything));
            if (rules.TryGetValue(pair, out var earlier) && Differ(row, earlier))
                throw Conflict(row, earlier, "the same pairs", "Keep one of the rows, or choose a machine's table with --where.");
            rules[pair] = row;
        }
    }

    public void Fill(int products)
    {
        for (var from = 0; from < products; from++)
        {
            for (var to = 0; to < products; to++)
            {
                if (from == to || cells.Grid.Has(from, to)) continue;
                Row? leaving = rules.GetValueOrDefault((from, Anything)), entering = rules.GetValueOrDefault((Anything, to));
                if (leaving is not null && entering is not null && Differ(leaving, entering))
                    throw Conflict(leaving, entering, $"the switch {cells.Pair(from, to)}", "Give that pair a row of its own.");
                var rule = leaving ?? entering ?? rules.GetValueOrDefault((Anything, Anything));
                if (rule is not null) cells.Read(from, to, rule, columns.Setup);
            }
        }
    }

    private bool Differ(Row one, Row other) => cells.Value(one, columns.Setup) != cells.Value(other, columns.Setup);

    private InputException Conflict(Row row, Row other, string what, string remedy) =>
        sheet.Error(row, columns.Setup, $"this row and line {other.Line} give {what} different setups. {remedy}");
}
