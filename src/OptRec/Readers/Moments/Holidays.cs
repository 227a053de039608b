using OptRec.Formats;
using OptRec.Readers.Accounts;

namespace OptRec.Readers.Moments;

/// <summary>The days of <c>--holidays</c>, and the account of their file if they come from one.</summary>
internal sealed record Holidays(HashSet<DateOnly> Days, FileAccount? Account = null)
{
    /// <summary>Reads dates and ranges between commas, or the file that the text names.</summary>
    public static Holidays Read(string text, ReadOptions options)
    {
        if (File.Exists(text)) return HolidayFile.Read(InputFile.Open(text, options), options);
        var pieces = text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var order = WholeDays.OrderOf(pieces, options);
        List<DateOnly> DaysOf(string piece) => WholeDays.Parse(piece, order)
            ?? throw new InputException($"--holidays: {InputException.Quote(piece)} is neither a date nor a file. {WholeDays.Remedy}");
        return new([.. pieces.SelectMany(DaysOf)]);
    }
}
