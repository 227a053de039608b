using OptRec.Formats;

namespace OptRec.Readers.Moments;

/// <summary>Reads <c>--holidays</c>: dates between commas, or a file with a date on each line. <c>FIRST..LAST</c> is a range.</summary>
internal static class Holidays
{
    private const int LongestRange = 3660;
    private const string Remedy = "Give a date such as 2027-03-08, or a range such as 2027-08-02..2027-08-13.";

    public static HashSet<DateOnly> Read(string text, ReadOptions options)
    {
        if (File.Exists(text)) return FromFile(InputFile.Open(text, options), options.DateOrder);
        return
        [
            .. text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).SelectMany(piece =>
                Days(piece, options.DateOrder)
                ?? throw new InputException($"--holidays: {InputException.Quote(piece)} is neither a date nor a file. {Remedy}")),
        ];
    }

    // A line may also hold the holiday's name. One without a digit is a heading.
    private static HashSet<DateOnly> FromFile(InputFile file, DateOrder order)
    {
        HashSet<DateOnly> holidays = [];
        foreach (var (line, cells) in Lines(file)
            .Where(line => line.Cells.Any(cell => cell.Any(char.IsDigit)) && !line.Cells[0].StartsWith('#')))
        {
            var found = cells.Select(cell => Days(cell, order) ?? Days(cell.Split(' ')[0], order)).OfType<List<DateOnly>>().ToList();
            if (found.Count == 0)
            {
                var needsOrder = cells.Any(cell => Days(cell.Split(' ')[0], DateOrder.Dmy) is not null);
                throw needsOrder
                    ? file.Error(line, "the date may begin with the day or the month. Pass --date-order dmy or mdy.")
                    .Guessing("date-order", "dmy")
                    : file.Error(line, $"the line has no date. {Remedy}");
            }

            var hasName = cells.Any(cell => cell.Length > 0 && !cell.Any(char.IsDigit));
            if (found.Count == 2 && hasName) throw file.Error(line, $"two dates may be two holidays, or the ends of one. {Remedy}");
            holidays.UnionWith(found.SelectMany(days => days));
        }

        return holidays.Count > 0 ? holidays : throw file.Error($"the file has no date. {Remedy}");
    }

    private static IEnumerable<(long Line, string[] Cells)> Lines(InputFile file) => file.IsWorkbook
        ? Cells.SheetSource.Of(file).Open(0).Rows.Select(row => (row.Line, row.Cells))
        : file.ReadAll().ReplaceLineEndings("\n").Split('\n')
            .Select((line, at) => (at + 1L, Array.ConvertAll(line.Split(',', ';', '\t'), cell => Labels.Clean(cell).Trim('"'))));

    private static List<DateOnly>? Days(string text, DateOrder order)
    {
        var ends = text.Split("..", StringSplitOptions.TrimEntries).Select(end => Dates.Parse(end, order)?.Date).ToList();
        if (ends.Count > 2 || ends is not [{ } first, ..] || ends[^1] is not { } last || (last - first).Days is < 0 or > LongestRange)
            return null;
        return [.. Enumerable.Range(0, (last - first).Days + 1).Select(day => DateOnly.FromDateTime(first).AddDays(day))];
    }
}
