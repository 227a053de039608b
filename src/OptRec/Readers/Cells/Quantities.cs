using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>Reads a sheet's numbers and durations in the unit of the results.</summary>
/// <param name="sheet">The sheet.</param>
/// <param name="mark">The decimal mark that the user named.</param>
/// <param name="results">The unit of the results.</param>
/// <param name="heading">What stands above the cells. It may say that <c>1:30</c> is minutes and seconds.</param>
internal sealed partial class Quantities(Sheet sheet, DecimalMark mark, Unit results, string heading)
{
    private readonly CellNumbers numbers = new(sheet, mark);
    private readonly bool clockIsMinutes = MinutesAndSeconds().IsMatch(heading);

    /// <summary>For lengths of work, the options that say how long a day of it is.</summary>
    public ReadOptions? Work { get; init; }

    /// <summary>Whether some cell had a unit of its own.</summary>
    public bool SawUnits { get; private set; }

    /// <summary>A cell's value. A plain number is in <paramref name="plain"/>, or without that in the unit of the results.</summary>
    public decimal Read(Row row, int column, Unit? plain = null) => Read(row, column, row.At(column), plain);

    public decimal Read(Row row, int column, Cell cell, Unit? plain)
    {
        SawUnits |= plain is not null || cell.Kind == CellKind.Duration;
        var text = cell.IsQuantity ? "" : InputException.Quote(cell.Text);
        return cell.Kind switch
        {
            CellKind.Number => Convert(numbers.Parse(row, column), plain ?? results),
            CellKind.Duration => Convert(Seconds(row, column, cell), Unit.Second),
            CellKind.Error => throw sheet.Error(
                row, column, $"the cell holds {text} in place of a value. Mend it, and save the file from a spreadsheet program."),
            CellKind.Date => throw sheet.Error(row, column, $"{text} is a date, not a length of time. Give a number, or h:mm."),
            CellKind.Blank => throw sheet.Error(row, column, "the cell is blank. Give a number, or h:mm."),
            _ => throw sheet.Error(row, column, $"{text} is not a number or a duration. Give one such as 90, 1:30 or 1 h 30 min."),
        };
    }

    /// <summary>The unit that a column of units gives a row; null without such a column, or for a blank.</summary>
    public Unit? UnitAt(Row row, int? column) => column is not { } at || row[at].Length == 0
        ? null
        : Unit.Named(row[at]) ?? throw sheet.Error(row, at, $"{InputException.Quote(row[at])} is no unit of time. Use s, min or h.");

    // What is far past every limit is left as it is, to be refused there, since converting it could overflow.
    private decimal Convert(decimal value, Unit from) => Math.Abs(value) > 1e20m ? value
        : from == Unit.Day && from != results && Work is not null ? Unit.Second.Convert(value * WorkDay.SecondsOf(from, Work), results)
        : from.Convert(value, results);

    private decimal Seconds(Row row, int column, Cell cell)
    {
        var seconds = Work is null ? cell.Value!.Value : WorkDay.SecondsOf(cell, Work);
        if (row.TypedAt(column) is not null) return seconds;
        if ((mark == DecimalMark.Comma || (mark == DecimalMark.Auto && sheet.PointIsDoubtful)) && Thousands().IsMatch(cell.Text))
            throw sheet.Error(row, column, $"the point in {InputException.Quote(cell.Text)} may separate thousands. Write it without.");
        return clockIsMinutes && cell.Text.Count(c => c == ':') == 1 ? seconds / 60 : seconds;
    }

    [GeneratedRegex(@"(?<![:\w])(m+|min):(s+|sec)\b", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]{3} ?\p{L}")]
    private static partial Regex Thousands();
}
