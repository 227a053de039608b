using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A column of the list that a plan carries along, such as the quantity or the customer.</summary>
/// <param name="Heading">Its heading in the list.</param>
/// <param name="CellOf">Each job's cell, by the job's label. A number has its value where the list leaves no doubt of it.</param>
internal sealed record OwnColumn(string Heading, IReadOnlyDictionary<string, Cell> CellOf)
{
    public static OwnColumn Of(ListColumn column, IEnumerable<string> labels, CellNumbers numbers)
    {
        var cells = column.Cells.Select((cell, row) =>
            cell is { Kind: CellKind.Number, Value: null } ? cell with { Value = PlainValue(column, row, numbers) } : cell);
        return new(column.Name, labels.Zip(cells).ToDictionary(StringComparer.OrdinalIgnoreCase));
    }

    // A code such as 00417, 1E5 or an EAN would lose digits as a number, so it stays text.
    private static decimal? PlainValue(ListColumn column, int row, CellNumbers numbers)
    {
        const int MostDigits = 11;
        var text = column.Cells[row].Text;
        var isCode = text is ['0', >= '0' and <= '9', ..] or ['+', ..] || text.Any(char.IsLetter) || text.Count(char.IsDigit) > MostDigits;
        try
        {
            return isCode ? null : numbers.Parse(column.Rows[row], column.Index);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
