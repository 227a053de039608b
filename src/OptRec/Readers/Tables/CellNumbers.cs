using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Reads a sheet's numbers, with either decimal mark and with or without groups of thousands.</summary>
internal sealed partial class CellNumbers(Sheet sheet, DecimalMark given)
{
    private DecimalMark? inferred;

    public static bool IsNumber(string cell) => Read(cell, DecimalMark.Point) is not null || Read(cell, DecimalMark.Comma) is not null;

    /// <summary>Whether a cell is empty, or holds a sign that people use for "no value".</summary>
    public static bool IsBlank(string cell) =>
        cell.Length == 0
            || (!char.IsAsciiDigit(cell[^1])
                && (!cell.AsSpan().ContainsAnyExcept("-–—")
                    || cell.ToUpperInvariant() is "X" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "INF" or "∞"));

    public decimal Parse(Row row, int column)
    {
        var cell = row[column];
        if (Numbers.TryParse(cell, out long whole)) return whole;
        decimal? withPoint = given == DecimalMark.Comma ? null : Read(cell, DecimalMark.Point),
            withComma = given == DecimalMark.Point ? null : Read(cell, DecimalMark.Comma);
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return withPoint ?? withComma
                ?? throw sheet.Error(row, column, $"{InputException.Quote(cell)} is not a number. Give a plain number, without a unit.");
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
                + "Pass --decimal point or --decimal comma."),
        };
    }

    private static decimal? Read(string cell, DecimalMark mark)
    {
        if (cell.Length is 0 or > 64 || !(char.IsAsciiDigit(cell[^1]) || cell[^1] == '.')) return null;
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
        foreach (var cell in sheet.Rows.SelectMany(row => row.Cells).Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            bool asPoint = Read(cell, DecimalMark.Point) is not null, asComma = Read(cell, DecimalMark.Comma) is not null;
            point |= asPoint && !asComma;
            comma |= asComma && !asPoint;
        }

        return point == comma ? DecimalMark.Auto : point ? DecimalMark.Point : DecimalMark.Comma;
    }
}
