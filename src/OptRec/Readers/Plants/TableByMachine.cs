using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plants;

/// <summary>A sheet that holds several machines' changeovers, with a column that says whose each row is.</summary>
internal sealed class TableByMachine
{
    // The rows of a file up to this size are sorted by machine in one pass. Those of a larger one would take too much memory.
    private const long MostKeptBytes = 128 << 20;

    private readonly Sheet sheet;
    private readonly Row header;
    private readonly int column;
    private readonly ILookup<string, Row>? rowsOf;

    private TableByMachine(Sheet sheet, Row header, int column)
    {
        (this.sheet, this.header, this.column) = (sheet, header, column);
        rowsOf = sheet.Bytes > MostKeptBytes ? null : sheet.Rows.ToLookup(Owner, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The different cells of that column, but for the * that stands for all machines.</summary>
    public List<Mention> Named { get; } = [];

    public bool HasRowsForAll { get; private set; }

    /// <summary>Null if the sheet has no such column.</summary>
    public static TableByMachine? Find(Sheet whole, ReadOptions options)
    {
        // A column by which --where chooses, such as an area's, is not the machines' if another is.
        bool IsHeading(string cell) => Headings.Has(cell, Vocabulary.Machine) && !cell.Any(char.IsDigit) && !options.Ignores(cell);
        bool IsFilter(string cell) => options.Where?.Keys.Any(key => Labels.Same(Labels.Clean(key), cell)) == true;
        List<string> Candidates(Row row) => row.Cells.Where(IsHeading).ToList() is var headings && headings.Count > 1
            ? headings.FindAll(cell => !IsFilter(cell))
            : headings;

        var sheet = SideBySide.Choose(whole, "a changeover table", ChangeoverTable.Resembles);
        if (sheet.Head.FirstOrDefault(row => row.Filled > 2 && Candidates(row).Count == 1) is not { } header) return null;
        sheet.Keep(options);
        var table = new TableByMachine(sheet, header, header.Find(Candidates(header)[0]));
        return table.FindMachines() ? table : null;
    }

    /// <summary>The table of the rows that have one of these cells, or a * for all machines.</summary>
    public SetupTable Read(string machine, IEnumerable<string> cells, ReadOptions options)
    {
        var owners = cells.Concat(["", PairList.Any]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Row AsItsOwn(Row row) => Owner(row) is "" or PairList.Any || row[column] == machine ? row : row.With(column, machine);
        var rows = rowsOf is null
            ? sheet.Rows.Where(row => owners.Contains(Owner(row))).Select(AsItsOwn)
            : owners.SelectMany(owner => rowsOf[owner]).OrderBy(row => row.Line).Select(AsItsOwn).ToList();
        var where = new Dictionary<string, string>(options.Where?.ToDictionary() ?? [], StringComparer.OrdinalIgnoreCase)
        {
            [header[column]] = machine,
        };
        return ChangeoverTable.Read(sheet.Part(() => rows), options with { Where = where });
    }

    /// <summary>Empty for a header, a title or a note.</summary>
    private string Owner(Row row) => row.Line > header.Line && row.Filled > 2 && row[column] != header[column] ? row[column] : "";

    // A "line" that has another value on every row only numbers the rows.
    private bool FindMachines()
    {
        var (count, firsts) = (0L, new Dictionary<string, Row>(StringComparer.OrdinalIgnoreCase));
        var rows = (rowsOf?.SelectMany(own => own) ?? sheet.Rows).Where(row => Owner(row) != "");
        foreach (var row in rows.TakeWhile(_ => firsts.Count <= Plant.MaxMachines))
        {
            count++;
            firsts.TryAdd(row[column], row);
        }

        if (firsts.Count == count || firsts.Count > Plant.MaxMachines) return false;
        HasRowsForAll = firsts.Remove(PairList.Any);
        Named.AddRange(firsts.Values.Select(row => new Mention(row[column], message => sheet.Error(row, column, message))));
        return true;
    }
}
