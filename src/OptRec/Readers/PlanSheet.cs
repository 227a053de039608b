using System.Text.RegularExpressions;
using OptRec.Readers.Cells;

namespace OptRec.Readers;

/// <summary>Recognises the workbook and the CSV of <c>solve</c>, whatever the list's own columns in them hold.</summary>
internal static partial class PlanSheet
{
    private const int OpeningCharacters = 100;

    /// <summary>The table of jobs, or null for a text file of another kind.</summary>
    public static Sheet? Open(InputFile file)
    {
        if (file.IsWorkbook) return WithJobs(file);

        // A note such as "1;2;3" would mislead a guess at the separator.
        var opening = Opening().Match(file.Sample(OpeningCharacters));
        return opening.Success ? DelimitedText.Open(file, opening.Groups["separator"].Value) : null;
    }

    private static Sheet WithJobs(InputFile file)
    {
        var book = new Workbook(file);
        var sheets = Enumerable.Range(0, book.SheetNames.Count).Select(book.Open);
        return sheets.FirstOrDefault(sheet => sheet.Head.Any(row => row.Find("job") >= 0))
            ?? throw file.Error("no sheet has a column headed 'job'. Give the workbook of 'solve --out', or head the column of labels so.");
    }

    // A spreadsheet may have saved the file with another separator.
    [GeneratedRegex(@"^(machine[,;\t])?position(?<separator>[,;\t])job.setup.start.end.product")]
    private static partial Regex Opening();
}
