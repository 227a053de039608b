using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace OptRec.Readers.Cells;

/// <summary>Types a workbook's cells by what they hold and how they are formatted.</summary>
internal static partial class WorkbookCells
{
    // A time of day is a date on Excel's day zero, which is in 1899 or 1904. Over 24 hours, it runs into the days after.
    private static readonly DateTime DayZero = new(1899, 12, 31), MacDayZero = new(1904, 1, 1);

    private const double LastSerialDate = 2_958_465;

    public static Cell[] OfRow(IExcelDataReader reader)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) switch
            {
                null => new(CellKind.Blank, ""),
                double number =>
                    OfEastAsian(number, reader.GetNumberFormatIndex(column)) ?? OfNumber(number, reader.GetNumberFormatString(column)),
                int number =>
                    OfEastAsian(number, reader.GetNumberFormatIndex(column)) ?? OfNumber(number, reader.GetNumberFormatString(column)),
                TimeSpan span => OfDuration(span) with { IsElapsed = true },
                DateTime moment => OfMoment(moment, reader.GetNumberFormatString(column) ?? ""),
                var other => new(CellKind.Text, Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return cells;
    }

    // These built-in formats differ by country, so a file holds only their numbers. Some show a time in China and a date in Japan.
    private static Cell? OfEastAsian(double days, int format) => format switch
    {
        _ when days is < 0 or > LastSerialDate => null,
        32 or 33 => OfDuration(TimeSpan.FromDays(days)),
        34 or 35 or 55 or 56 when days < 1 => OfDuration(TimeSpan.FromDays(days)),
        (>= 27 and <= 36) or (>= 50 and <= 58) => OfMoment(DateTime.FromOADate(days), "y"),
        _ => null,
    };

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
        var codes = Literal().Replace(format, "").AsSpan();
        var showsClock = codes.ContainsAny(":hHsS");
        if (showsClock && !codes.ContainsAny("dDyY") && moment.Year <= MacDayZero.Year)
            return OfDuration(moment - (moment >= MacDayZero ? MacDayZero : DayZero));
        return new(CellKind.Date, moment.ToString(moment == moment.Date && !showsClock ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture));
    }

    private static Cell OfDuration(TimeSpan exact)
    {
        var span = TimeSpan.FromMilliseconds(Math.Round(exact.TotalMilliseconds));
        var text = FormattableString.Invariant($"{(long)span.TotalHours}:{span.Minutes:00}:{span.Seconds:00}");
        return new(CellKind.Duration, text, decimal.Round((decimal)span.TotalSeconds, 3));
    }

    // Words in quotes, escaped letters, and a colour or a locale in brackets are no codes of a date.
    [GeneratedRegex(@"""[^""]*""|\\.|\[[^\]]*\]")]
    private static partial Regex Literal();
}
