using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace OptRec.Readers.Tables;

/// <summary>The sheets of an Excel workbook, as text.</summary>
internal sealed class Workbook
{
    private const int MaxPackedBytes = 256 << 20;
    private readonly InputFile file;
    private readonly byte[] bytes;
    private readonly long unpacked;

    public Workbook(InputFile file)
    {
        this.file = file;
        using var stream = file.OpenBytes();
        bytes = (file.Length <= MaxPackedBytes ? InputFile.ReadAtMost(stream, MaxPackedBytes) : null)
            ?? throw file.Error("the workbook is larger than the limit of 256 MiB. Save the table as CSV.");

        // An entry never unpacks past the size that it declares, so the declared sizes are a true bound.
        unpacked = bytes[0] != 'P' ? bytes.Length : Guard(() =>
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            return archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, InputFile.MaxBytes + 1));
        });
        file.CheckUnpackedSize(unpacked, bytes.Length);
        using var reader = Guard(CreateReader);
        if (reader.ResultsCount == 0) throw Damaged();
        do SheetNames.Add(reader.Name ?? "");
        while (Guard(reader.NextResult));
    }

    public List<string> SheetNames { get; } = [];

    public Sheet Open(int index) =>
        new(SheetNames.Count == 1 ? file.Name : $"{file.Name}, sheet {InputException.Quote(SheetNames[index])}", unpacked, false,
            () => Rows(index));

    // Excel keeps 15 digits, so 0.1 + 0.2 is 0.3 there.
    private static string Text(object? cell) => cell switch
    {
        null => "",
        double number => Numbers.Format(number, "G15"),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private IEnumerable<(long, string[])> Rows(int index)
    {
        using var reader = Guard(CreateReader);
        for (var skipped = 0; skipped < index; skipped++) Guard(reader.NextResult);
        if ((long)reader.RowCount * reader.FieldCount > Math.Max(unpacked, 20_000_000))
        {
            throw file.Error(
                $"a sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, nearly all empty. "
                + "Delete the stray cells far from the table.");
        }

        for (long line = 1; Guard(reader.Read); line++)
        {
            yield return (line,
                Guard(() => Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column))).ToArray()));
        }
    }

    private IExcelDataReader CreateReader() => ExcelReaderFactory.CreateReader(new MemoryStream(bytes));

    private InputException Damaged() => file.Error("this is not a readable workbook. Save it again as xlsx without a password, or as CSV.");

    // The library reports damage through whatever exception its parsers happen to raise.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not InputException)
        {
            throw Damaged();
        }
    }
}
