namespace OptRec.Readers.Cells;

/// <summary>A file's sheets, by name. A text file has one.</summary>
internal sealed record SheetSource(InputFile File, List<string> Names, Func<int, Sheet> Open)
{
    public bool HasSeveralInUse => InUse.Count > 1;

    private List<int> InUse => field ??= [.. Enumerable.Range(0, Names.Count).Where(index => Open(index).Head.Count > 0)];

    public static SheetSource Of(InputFile file)
    {
        if (JsonSheets.Recognises(file)) return JsonSheets.Open(file);
        if (!file.IsWorkbook) return new(file, [""], _ => DelimitedText.Open(file));
        var workbook = new Workbook(file);
        return new(file, workbook.SheetNames, workbook.Open);
    }

    /// <summary>The sheet that an option names, by name or by number from 1.</summary>
    public int IndexOf(string wanted, string option)
    {
        var index = Names.FindIndex(name => Labels.Same(Labels.Clean(name), Labels.Clean(wanted)));
        if (index >= 0) return index;
        return Numbers.TryParse(wanted, out long number) && number >= 1 && number <= Names.Count
            ? (int)number - 1
            : throw File.Error($"there is no sheet {InputException.Quote(wanted)}. Pass {option} with one of {Labels.List(Names)}.");
    }

    /// <summary>The first sheet with a fitting name, or else the only one that is not empty; null if there are several.</summary>
    public int? Choose(Predicate<string> isItsName) => Names.Count == 1 ? 0
        : Names.FindIndex(isItsName) is >= 0 and var named ? named
        : HasSeveralInUse ? null
        : InUse.FirstOrDefault();
}
