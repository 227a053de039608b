using System.IO.Compression;
using ExcelDataReader;

namespace OptRec.Readers.Cells;

/// <summary>The sheets of an Excel workbook.</summary>
internal sealed class Workbook
{
    private const int MaxPackedBytes = 256 << 20;

    // So many cells are read in moments, however few of them the file holds.
    private const long FreeCells = 20_000_000;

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

    public Sheet Open(int index)
    {
        var name = SheetNames.Count == 1 ? file.Name : $"{file.Name}, sheet {InputException.Quote(SheetNames[index])}";
        var faults = bytes[0] == 'P' ? Guard(() => WorkbookFaults.Find(bytes, SheetNames[index])) : null;
        return new(name, SheetFormat.Workbook, unpacked, () => Rows(index, faults))
        {
            Tab = SheetNames[index],
            BlanksAreDoubtful = faults is null,
            CountsFrom1904 = faults?.CountsFrom1904,
            HiddenLines = faults?.HiddenLines ?? [],
        };
    }

    private IEnumerable<Row> Rows(int index, WorkbookFaults? faults)
    {
        using var reader = Guard(CreateReader);
        for (var skipped = 0; skipped < index; skipped++) Guard(reader.NextResult);
        if ((long)reader.RowCount * reader.FieldCount > Math.Max(unpacked, FreeCells))
        {
            throw file.Error(
                $"a sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, nearly all empty. "
                + "Delete the stray cells far from the table.");
        }

        var merged = new MergedCells(reader.MergeCells ?? []);
        for (var row = 0; Guard(reader.Read); row++)
        {
            var cells = Guard(() => WorkbookCells.OfRow(reader, faults?.CountsFrom1904 ?? false));
            foreach (var (column, text) in faults?.Cells[row] ?? [])
            {
                if (column < cells.Length) cells[column] = new Cell(CellKind.Error, text);
            }

            merged.Fill(row, cells);
            yield return Row.Of(row + 1, cells);
        }
    }

    private IExcelDataReader CreateReader()
    {
        CodePages.Register();
        return ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
    }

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
