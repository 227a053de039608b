using System.Globalization;
using ExcelDataReader;

namespace OptRec.Readers.Cells;

/// <summary>Types a workbook's cells by what they hold and how they are formatted.</summary>
internal static class WorkbookCells
{
    // A time of day is a date on Excel's day zero, which is in 1899 or 1904. Over 24 hours, it runs into the days after.
    private static readonly DateTime DayZero = new(1899, 12, 31), MacDayZero = new(1904, 1, 1);

    public static Cell[] OfRow(IExcelDataReader reader)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) switch
            {
                null => new(CellKind.Blank, ""),
                double number => OfNumber(number, reader.GetNumberFormatString(column)),
                int number => OfNumber(number, reader.GetNumberFormatString(column)),
                TimeSpan span => OfDuration(span),
                DateTime moment => OfMoment(moment, reader.GetNumberFormatString(column) ?? ""),
                var other => new(CellKind.Text, Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return cells;
    }

    private static Cell OfNumber(double number, string? format)
    {
        // Excel keeps 15 digits, so 0.1 + 0.2 is 0.3 there.
        var text = Numbers.Format(number, "G15");
        if (!Numbers.TryParse(text, out decimal value) || Math.Abs(value) > 1e20m) return new(CellKind.Text, text);
        var unit = format is null || !format.AsSpan().ContainsAny('"', '\\') ? null : UnitOfFormat(format);
        return unit is null ? new(CellKind.Number, text, value) : new(CellKind.Duration, $"{text} {unit.Symbol}", value * unit.Seconds);
    }

    // As in 0 "min". A lone m could be metres.
    private static Unit? UnitOfFormat(string format) =>
        string.Concat(format.Split(';')[0].Where(char.IsLetter)).Replace("General", "", StringComparison.Ordinal) is not "m" and var word
            ? Unit.Named(word)
            : null;

    private static Cell OfMoment(DateTime moment, string format)
    {
        var showsDate = format.Split(']')[^1].AsSpan().ContainsAny("dDyY") || !format.Contains(':', StringComparison.Ordinal);
        return showsDate || moment.Year > MacDayZero.Year
            ? new(CellKind.Date, moment.ToString(moment == moment.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture))
            : OfDuration(moment - (moment >= MacDayZero ? MacDayZero : DayZero));
    }

    private static Cell OfDuration(TimeSpan span) => new(
        CellKind.Duration,
        FormattableString.Invariant($"{(long)span.TotalHours}:{span.Minutes:00}:{span.Seconds:00}"),
        decimal.Round((decimal)span.TotalSeconds, 3));
}
