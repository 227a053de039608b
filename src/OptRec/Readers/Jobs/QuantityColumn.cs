using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A list's quantities, each with the unit that its cell, its row or the heading names.</summary>
internal sealed class QuantityColumn(ListColumn column, ListColumn? units, ReadOptions options)
{
    private readonly CellNumbers numbers = new(column.Sheet, options.DecimalMark);
    private readonly QuantityUnit? headed = QuantityUnit.OfQuantity(column.Heading);
    private readonly (decimal, QuantityUnit?)?[] known = new (decimal, QuantityUnit?)?[column.Rows.Count];

    public ListColumn Column => column;

    public (decimal Amount, QuantityUnit? Unit) this[int row] => known[row] ??= Read(row);

    // Empty unless all rows have it.
    private string CommonNoun => field ??=
        column.Cells.Select(cell => Split(cell.Text).Noun).Distinct(StringComparer.OrdinalIgnoreCase).ToList() is [var only] ? only : "";

    /// <summary>The column that gives each quantity's unit: the next one, or else one that follows no other numbers.</summary>
    public static ListColumn? FindUnits(ListColumn quantities, ColumnChoice choice)
    {
        bool HoldsUnits(ListColumn other) => other.Filled.Exists(cell => QuantityUnit.Named(cell.Text) is not null)
            && (other.Says(Vocabulary.Unit) || other.Words is ["units" or "me" or "um"]
                || (other.Index == quantities.Index + 1 && other.Filled.TrueForAll(cell => QuantityUnit.Named(cell.Text) is not null)));
        bool IsOfOtherNumbers(ListColumn other) => other.Says(Vocabulary.OtherMeasure, Vocabulary.Rate, Vocabulary.Time);
        return choice.Free.Where(other => HoldsUnits(other) && !IsOfOtherNumbers(other))
            .MinBy(other => Math.Abs(other.Index - quantities.Index - 1));
    }

    private static (string Count, string Noun) Split(string text)
    {
        var letter = text.Index().FirstOrDefault(each => char.IsLetter(each.Item), (Index: text.Length, Item: ' ')).Index;
        return (text[..letter].TrimEnd(), text[letter..]);
    }

    // "500 pcs" is a quantity too. A noun that is no unit must be the same in every row.
    private (decimal, QuantityUnit?) Read(int row)
    {
        var cell = column.Cells[row];
        var (count, noun) = cell.Kind == CellKind.Number ? (cell.Text, "") : Split(cell.Text);
        var own = QuantityUnit.Named(noun);
        var source = cell.Kind == CellKind.Number ? column.Rows[row] : column.Rows[row].With(column.Index, count);
        var isQuantity = source.At(column.Index).Kind == CellKind.Number
            && (noun == "" || own is not null || cell.Text.EndsWith($" {CommonNoun}", StringComparison.OrdinalIgnoreCase));
        return isQuantity && numbers.Parse(source, column.Index) is >= 0 and <= Instance.MaxUnits and var amount
            ? (amount, own ?? UnitOfRow(row) ?? headed)
            : throw column.Error(row, $"{InputException.Quote(cell.Text)} is no quantity. Give a number from 0 to 10^12.");
    }

    private QuantityUnit? UnitOfRow(int row) =>
        units?.Cells[row] is { Kind: not CellKind.Blank, Text: var text } ? QuantityUnit.InCell(text) : null;
}
