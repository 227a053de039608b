using CsvHelper;

namespace OptRec.Writers;

/// <summary>Writes CSV in which text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe.</summary>
internal static class Csv
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", Injection = CsvInjection.Escape };

    /// <summary>Writes rows of strings, numbers and nulls.</summary>
    public static void Write(TextWriter writer, IEnumerable<IEnumerable<object?>> rows)
    {
        using var csv = CsvWriter.Create(writer, Options, leaveOpen: true);
        foreach (var row in rows)
        {
            foreach (var cell in row) csv.WriteField(cell);
            csv.EndRecord();
        }
    }
}
