using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plants;

/// <summary>Finds the header and the machines' rows in a file of machines.</summary>
internal static class MachineRows
{
    public static ColumnChoice Read(string path, NamedColumns named, ReadOptions options)
    {
        InputException.Require(
            File.Exists(path),
            $"--machines {InputException.Quote(path)} is no file. Give a number, a file with a row for each machine, or 'listed'.");
        var source = SheetSource.Of(InputFile.Open(path, options));
        var index = options.MachinesSheet is { } wanted ? source.IndexOf(wanted, "--machines-sheet") : source.Choose(IsSheetName);
        var whole = source.Open(index ?? throw source.File.Error(
            $"none of the sheets {Labels.List(source.Names)} is called 'machines'. Name the list of machines with --machines-sheet."));
        var sheet = WithWholeNames(SideBySide.Choose(whole, "a list of machines", IsHeadedByMachines), source.File);
        sheet.Keep(options);

        var widest = sheet.Head.Select(row => row.Filled).DefaultIfEmpty().Max();
        var header = named.FindHeader(sheet) ?? FindHeader(sheet, widest);
        List<Row> rows = [];
        foreach (var row in sheet.Rows.Where(row => row.Line != header?.Line).TakeWhile(_ => rows.Count <= Plant.MaxMachines))
        {
            var isAside = row.Line < header?.Line || (!options.HasPlainMachines && (IsRemark(row) || IsSummary(row, rows.Count)));
            if (isAside || (header is not null && row.Cells.SequenceEqual(header.Cells))) sheet.Skip(row);
            else rows.Add(row);
        }

        if (rows.Count == 0) throw sheet.Error("the file names no machine. Give each a row.");
        if (header is null && !named.Any) DoubtFirstRow(sheet, rows);
        return new(sheet, named, header, rows, options);
    }

    /// <summary>Whether a cell is a heading such as "line", "machine name" or "id", and no machine's own name.</summary>
    public static bool IsHeading(string cell) =>
        IsKnown(cell) && (Headings.Has(cell, Vocabulary.Machine) || Headings.Has(cell, Vocabulary.Name));

    private static bool IsKnown(string cell) => !cell.Any(char.IsDigit) && Headings.Words(cell) is [_, ..] words
        && words.TrueForAll(word => word.Length > 1 && Vocabulary.All.Contains(word));

    private static bool IsSheetName(string name) => Headings.Has(name, Vocabulary.Machine) && !name.Any(char.IsDigit);

    private static bool IsHeadedByMachines(Sheet part) =>
        part.Head.Take(2).Any(row => IsKnown(row[0]) && Headings.Has(row[0], Vocabulary.Machine));

    private static Row? FindHeader(Sheet sheet, int widest)
    {
        var full = sheet.Head.Where(row => row.Filled >= Math.Min(2, widest)).ToList();
        return full.Find(row => row.Filled == widest && row.Cells.Any(IsHeading))
            ?? full.Take(1).FirstOrDefault(row => row.Cells.Any(IsKnown) && !row.From(0).Any(cell => cell.IsQuantity));
    }

    // Max is also a name. As a summary, it has numbers and several machines above it.
    private static bool IsSummary(Row row, int above) => Labels.Same(row[0], "max")
        ? above > 1 && row.From(1).Any(cell => cell.IsQuantity)
        : Summaries.IsLabel(row[0]);

    private static bool IsRemark(Row row)
    {
        const int FewestWords = 5;
        var text = row.Cells.First(cell => cell.Length > 0);
        return row.Filled == 1 && (text.StartsWith("# ", StringComparison.Ordinal) || text.Split(' ').Length >= FewestWords
            || (text.Split(':') is [var lead, _, ..] && Headings.Has(lead, Vocabulary.Note)));
    }

    // An unknown heading would be planned as one more machine.
    private static void DoubtFirstRow(Sheet sheet, List<Row> rows)
    {
        var first = rows[0][0];
        if (rows.Count < 3 || first.Any(char.IsDigit) || !rows.Skip(1).All(row => row[0].Any(char.IsDigit))) return;
        var (heading, machine) = (new Advice("machine-columns", $"machine={first}"), new Advice("machine-columns", "machine=1"));
        throw sheet.Error(rows[0], 0, $"if {InputException.Quote(first)} is a heading, pass {heading}; if it is a machine, {machine}.")
            .Guessing(heading);
    }

    // A file of names alone has no delimiter, and a space belongs to the name, as in "Line 1".
    private static Sheet WithWholeNames(Sheet sheet, InputFile file)
    {
        var hasColumns = sheet.Format != SheetFormat.Text || file.ReadAll().AsSpan().ContainsAny(",;\t|")
            || sheet.Head.Take(1).Any(row =>
                row.Cells.Any(cell => Headings.Has(cell, Vocabulary.Product) || Headings.Has(cell, Vocabulary.Release)));
        return hasColumns ? sheet : sheet.Part(() => sheet.Rows.Select(row => new Row(row.Line, [string.Join(' ', row.Cells)])));
    }
}
