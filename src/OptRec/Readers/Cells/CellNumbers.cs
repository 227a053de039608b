using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>Reads a sheet's numbers, with either decimal mark and with or without groups of thousands.</summary>
internal sealed partial class CellNumbers(Sheet sheet, DecimalMark given)
{
    private DecimalMark? inferred;

    /// <summary>Room for a double written out in full.</summary>
    private const int LongestNumber = 400;

    public static bool IsNumber(string cell) =>
        (cell.Length is > 0 and < 20 && !cell.AsSpan().ContainsAnyExceptInRange('0', '9'))
        || Read(cell, DecimalMark.Point) is not null || Read(cell, DecimalMark.Comma) is not null;

    /// <summary>A cell's number without regard to the sheet's other cells: good enough to tell a table's layout.</summary>
    public static decimal? Roughly(Cell cell) =>
        !cell.IsQuantity ? null : cell.Value ?? Read(cell.Text, DecimalMark.Point) ?? Read(cell.Text, DecimalMark.Comma);

    public decimal Parse(Row row, int column)
    {
        var cell = row[column];
        if (row.TypedAt(column) is { Kind: CellKind.Number, Value: { } stored }) return stored;
        if (Numbers.TryParse(cell, out long whole)) return whole;
        if (given != DecimalMark.Comma && IsOnlyWithPoint(cell) && Numbers.TryParse(cell, out decimal plain)) return plain;
        decimal? withPoint = given == DecimalMark.Comma ? null : Read(cell, DecimalMark.Point),
            withComma = given == DecimalMark.Point ? null : Read(cell, DecimalMark.Comma);
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return withPoint ?? withComma
                ?? throw sheet.Error(row, column, $"{InputException.Quote(cell)} has the other decimal mark. Correct it, or --decimal.");
        }

        // Only 1,234 and 1.234 come here. The sheet's other numbers may tell which mark it uses.
        return (inferred ??= Infer()) switch
        {
            DecimalMark.Point => withPoint.Value,
            DecimalMark.Comma => withComma.Value,
            _ when cell.Contains('.', StringComparison.Ordinal) && !sheet.PointIsDoubtful => withPoint.Value,
            _ => throw sheet.Error(
                row, column,
                $"{InputException.Quote(cell)} may be {Numbers.Format(withPoint.Value)} or {Numbers.Format(withComma.Value)}. "
                + "Pass --decimal point or --decimal comma.").Guessing("decimal", sheet.PointIsDoubtful ? "comma" : "point"),
        };
    }

    // A point that could separate thousands has exactly three digits after it.
    private static bool IsOnlyWithPoint(string cell) => cell.Length < 4 || cell[^4] != '.';

    private static decimal? Read(string cell, DecimalMark mark)
    {
        if (cell.Length is 0 or > LongestNumber || !(char.IsAsciiDigit(cell[^1]) || cell[^1] == '.') || char.IsLetter(cell[0])) return null;
        var text = cell.Replace('−', '-');
        if (mark == DecimalMark.Comma) text = string.Concat(text.Select(c => c == ',' ? '.' : c == '.' ? ',' : c));
        if (Numbers.TryParse(text, out decimal value)) return value;
        return Grouped().IsMatch(text) && Numbers.TryParse(string.Concat(text.Where(c => c is not (',' or ' ' or '\'' or '’'))), out value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([, '’][0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex Grouped();

    private DecimalMark Infer()
    {
        bool point = false, comma = false;
        foreach (var cell in sheet.Rows.SelectMany(row => row.Cells.Where((_, column) => row.TypedAt(column) is null))
            .Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            bool asPoint = Read(cell, DecimalMark.Point) is not null, asComma = Read(cell, DecimalMark.Comma) is not null;
            point |= asPoint && !asComma;
            comma |= asComma && !asPoint;
        }

        return point == comma ? DecimalMark.Auto : point ? DecimalMark.Point : DecimalMark.Comma;
    }
}
