using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;

namespace OptRec.Readers.Accounts;

/// <summary>Holds quantities and rates to units that agree. Where only one of them names a unit, the other is taken to share it.</summary>
internal sealed class UnitAudit(QuantityColumn quantities, ColumnChoice choice, Action<string> warn)
{
    private readonly Dictionary<object, (QuantityUnit Unit, int Row)> firstUnitAt = [];
    private bool hasWarned;

    /// <summary>A row's quantity in what its rate counts.</summary>
    /// <param name="row">The row.</param>
    /// <param name="counted">What the rate counts.</param>
    /// <param name="rate">The same object for all rows that have one rate.</param>
    public decimal Quantity(int row, QuantityUnit? counted, object rate)
    {
        var (amount, unit) = quantities[row];
        if (unit is not null && counted is not null)
            return amount * (unit.In(counted) ?? OneIsTheOther(row, unit.Name, counted, unit.IsMeasure));
        if (counted is { IsBatch: true }) return amount * OneIsTheOther(row, "no named unit", counted, isMeasure: false);
        if ((unit ?? counted) is { IsInThousands: true })
        {
            throw quantities.Column.Error(
                row, $"the {(unit is null ? "rate" : "quantity")} is in thousands, and the other names no unit. Name both, as in 'pcs/h'.");
        }

        if (unit is null || firstUnitAt.TryAdd(rate, (unit, row))) return amount;
        var (first, firstRow) = firstUnitAt[rate];
        return unit.In(first) == 1 ? amount : throw quantities.Column.Error(
            row,
            $"this quantity is in {unit.Name} and that on line {quantities.Column.Rows[firstRow].Line} in {first.Name}, but they have one "
            + $"rate without a unit. Name it, as in '{first.Name}/h', or give all quantities in one unit.");
    }

    // A bag may be a piece, and only the user knows. A kilogram never is.
    private decimal OneIsTheOther(int row, string unit, QuantityUnit counted, bool isMeasure)
    {
        var column = quantities.Column;
        var fault = $"the quantity is in {unit}, but its rate counts {InputException.Quote(counted.Name)}.";
        if (isMeasure || counted.IsMeasure) throw column.Error(row, $"{fault} Give both in one unit.");
        if (choice.IsNamed(Role.Quantity.Key))
        {
            if (!hasWarned) warn(column.Error(row, $"{fault} One is taken for the other.").Message);
            hasWarned = true;
            return 1;
        }

        var (same, each) = (choice.Naming(Role.Quantity.Key, column), choice.Naming(Role.Quantity.Key, null));
        throw counted.IsBatch
            ? column.Error(row, $"{fault} If each row is one, pass {each}; if the column counts them, {same}.").Guessing(each)
            : column.Error(row, $"{fault} Give both in one unit or, if one is the other, pass {same}.").Guessing(same);
    }
}
