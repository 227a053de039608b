namespace OptRec.Readers.Cells;

/// <summary>A file's sheets, by name. A text file has one.</summary>
internal sealed record SheetSource(InputFile File, List<string> Names, Func<int, Sheet> Open)
{
    public static SheetSource Of(InputFile file)
    {
        if (JsonSheets.Recognises(file)) return JsonSheets.Open(file);
        if (!file.IsWorkbook) return new(file, [""], _ => DelimitedText.Open(file));
        var workbook = new Workbook(file);
        return new(file, workbook.SheetNames, workbook.Open);
    }
}
