using System.Globalization;
using ExcelDataReader;

namespace OptRec.Readers.Cells;

/// <summary>Types a workbook's cells by what they hold and how they are formatted.</summary>
internal static class WorkbookCells
{
    /// <summary>The serial date of 1 January 1904, which is day zero in some workbooks.</summary>
    public const int Year1904AsSerial = 1462;

    private const double LastSerialDate = 2_958_465;

    // A time is a date near Excel's day zero, which is in 1899 or 1904. The year between them tells which.
    private const int YearBetweenZeros = 1902;
    private static readonly DateTime DayZero = new(1899, 12, 31), MacDayZero = new(1904, 1, 1);

    public static Cell[] OfRow(IExcelDataReader reader, bool countsFrom1904)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) switch
            {
                null => new(CellKind.Blank, ""),
                double number => OfStored(number, column),
                int number => OfStored(number, column),
                TimeSpan span => OfDuration(span) with { IsElapsed = true },
                DateTime moment => OfMoment(moment, reader.GetNumberFormatString(column) ?? ""),
                var other => new(CellKind.Text, Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return cells;

        Cell OfStored(double number, int column) => reader.GetNumberFormatString(column) is { Length: > 0 } format
            ? OfNumber(number, format)
            : OfRegional(number, reader.GetNumberFormatIndex(column), countsFrom1904) ?? OfNumber(number, "");
    }

    private static Cell? OfRegional(double days, int id, bool countsFrom1904)
    {
        var serial = days + (countsFrom1904 ? Year1904AsSerial : 0);
        if (NumberFormats.Regional(id, days) is not { } format || !(Math.Abs(serial) <= LastSerialDate)) return null;
        var isElapsed = format[0] == '[';
        if (isElapsed || (format[0] == 'h' && days < Year1904AsSerial))
            return OfDuration(TimeSpan.FromDays(days)) with { IsElapsed = isElapsed };
        return days < 0 ? null : OfMoment(DateTime.FromOADate(serial), format);
    }

    private static Cell OfNumber(double number, string format)
    {
        // Excel keeps 15 digits, so 0.1 + 0.2 is 0.3 there.
        var text = Numbers.Format(number, "G15");
        if (!Numbers.TryParse(text, out decimal value) || Math.Abs(value) > 1e20m) return new(CellKind.Text, text);
        var unit = format is "" or "General" ? null : NumberFormats.UnitOf(format);
        return unit is null ? new(CellKind.Number, text, value) : new(CellKind.Duration, $"{text} {unit.Symbol}", value * unit.Seconds);
    }

    private static Cell OfMoment(DateTime moment, string format)
    {
        var codes = NumberFormats.Codes(format).AsSpan();
        var (showsClock, showsDay, showsYear) = (codes.ContainsAny(":hHsS"), codes.ContainsAny("dD"), codes.ContainsAny("yY"));
        if (showsClock && !showsDay && !showsYear && moment.Year <= MacDayZero.Year) return OfDuration(SinceDayZero(moment));

        // A spreadsheet stores "Mar 2027" as the first of that month.
        var isDay = moment == moment.Date && !showsClock;
        var isMonth = isDay && moment.Day == 1 && showsYear && !showsDay && codes.ContainsAny("mM");
        return new(CellKind.Date, moment.ToString(isMonth ? "MMM yyyy" : isDay ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture));
    }

    // Before 1900, a negative number's whole days count back from 30 December, and its fraction forward.
    private static TimeSpan SinceDayZero(DateTime moment) => moment.Year >= YearBetweenZeros ? moment - MacDayZero
        : moment >= DayZero ? moment - DayZero
        : moment.Date - DayZero.AddDays(-1) - moment.TimeOfDay;

    private static Cell OfDuration(TimeSpan exact)
    {
        var span = TimeSpan.FromMilliseconds(Math.Round(exact.TotalMilliseconds));
        var (sign, size) = (span < TimeSpan.Zero ? "-" : "", span.Duration());
        var text = FormattableString.Invariant($"{sign}{(long)size.TotalHours}:{size.Minutes:00}:{size.Seconds:00}");
        return new(CellKind.Duration, text, decimal.Round((decimal)span.TotalSeconds, 3));
    }
}
