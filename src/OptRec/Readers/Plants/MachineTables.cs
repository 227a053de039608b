using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plants;

/// <summary>Where the machines' changeover tables come from.</summary>
internal interface IMachineTables
{
    /// <summary>The machines that have tables of their own, as the file has them.</summary>
    IReadOnlyList<Mention> Named { get; }

    /// <summary>Each machine's table. Machines that share one get the same object.</summary>
    List<SetupTable> For(NameIndex machines, ReadOptions options);
}

/// <summary>Finds each machine's changeover table: one for all, a sheet for each, or the rows under a machine column.</summary>
internal sealed class MachineTables : IMachineTables
{
    // The rows of a file up to this size are read once for all machines. Those of a larger one would take too much memory.
    private const long MostKeptBytes = 128 << 20;

    private readonly Func<ReadOptions, SetupTable> read;
    private readonly (Sheet Sheet, IEnumerable<Row> Rows, Row Header, int Column)? byColumn;
    private readonly List<Mention> named = [];
    private readonly bool hasRowsForAll;

    /// <param name="file">Null for a matrix that is not read from a table.</param>
    /// <param name="read">Reads the table that some options choose.</param>
    /// <param name="options">The options.</param>
    public MachineTables(InputFile? file, Func<ReadOptions, SetupTable> read, ReadOptions options)
    {
        this.read = read;
        if (file is null) return;
        var source = SheetSource.Of(file);
        var sheets = source.Names.Index().Where(entry => source.Names.Count == 1 || IsWanted(entry, source, options)).ToList();
        if (sheets.Count > 1) named = sheets.ConvertAll(entry => new Mention(Labels.Clean(entry.Item), file.Error));
        if (sheets is not [var only] || MachineColumnOf(source.Open(only.Index), options) is not var (sheet, header, column)) return;

        var all = sheet.Bytes > MostKeptBytes ? sheet.Rows : sheet.Rows.ToList();
        var rows = all.Where(row => HasMachine(row, header, column));
        var (count, firsts) = (0L, new Dictionary<string, Row>(StringComparer.OrdinalIgnoreCase));
        foreach (var row in rows.TakeWhile(_ => firsts.Count <= Plant.MaxMachines))
        {
            count++;
            firsts.TryAdd(row[column], row);
        }

        // A "line" that has another value on every row only numbers the rows.
        if (firsts.Count == count || firsts.Count > Plant.MaxMachines) return;
        byColumn = (sheet, all, header, column);
        hasRowsForAll = firsts.Remove(PairList.Any);
        named = [.. firsts.Values.Select(row => new Mention(row[column], message => sheet.Error(row, column, message)))];
    }

    public IReadOnlyList<Mention> Named => named;

    public List<SetupTable> For(NameIndex machines, ReadOptions options)
    {
        var cellsOf = named.SelectMany(cell => machines.NamesIn(cell.Name), (cell, machine) => (machine, cell.Name))
            .ToLookup(entry => entry.machine, entry => entry.Name, StringComparer.OrdinalIgnoreCase);
        var without = machines.Names.FindAll(machine => !cellsOf.Contains(machine));
        if (without.Count == machines.Count && !(hasRowsForAll && named.Count > 0))
        {
            var shared = read(options);
            return machines.Names.ConvertAll(_ => shared);
        }

        if (without is [var first, ..] && !hasRowsForAll)
        {
            var names = cellsOf.Select(cells => cells.Key).ToList();
            throw new InputException(
                $"The changeovers are for {Labels.List(names)}, and there are none for {Labels.List(without)}."
                + $"{Spelling.Hint(first, names.Except(machines.Names))} Add them, or correct the name.");
        }

        var lenient = options with { KeepsBlanks = true };
        var forAll = without.Count == 0 ? null : OfRows(PairList.Any, [], lenient);
        return machines.Names.ConvertAll(machine => without.Contains(machine) ? forAll!
            : byColumn is null ? read(lenient with { Sheet = cellsOf[machine].First() })
            : OfRows(machine, [.. cellsOf[machine]], lenient));
    }

    private static bool IsWanted((int Index, string Name) sheet, SheetSource source, ReadOptions options) => options.Sheet is { } wanted
        ? Labels.Same(sheet.Name, wanted) || wanted == Numbers.Format(sheet.Index + 1)
        : source.Open(sheet.Index) is { Head.Count: > 1 } opened && ChangeoverTable.Resembles(opened);

    private static bool HasMachine(Row row, Row header, int column) =>
        row.Line > header.Line && row.Filled > 2 && row[column].Length > 0 && row[column] != header[column];

    private static (Sheet Sheet, Row Header, int Column)? MachineColumnOf(Sheet whole, ReadOptions options)
    {
        // A column by which --where chooses, such as an area's, is not the machines' if another is.
        bool IsHeading(string cell) => Headings.Has(cell, Vocabulary.Machine) && !cell.Any(char.IsDigit) && !options.Ignores(cell);
        bool IsFilter(string cell) => options.Where?.Keys.Any(key => Labels.Same(Labels.Clean(key), cell)) == true;
        List<string> Candidates(Row row) =>
            row.Cells.Where(IsHeading).ToList() is [_, _, ..] several ? several.FindAll(cell => !IsFilter(cell)) : [.. row.Cells.Where(IsHeading)];

        var sheet = SideBySide.Choose(whole, "a changeover table", ChangeoverTable.Resembles);
        if (sheet.Head.FirstOrDefault(row => row.Filled > 2 && Candidates(row).Count == 1) is not { } header) return null;
        sheet.Keep(options);
        return (sheet, header, header.Find(Candidates(header)[0]));
    }

    /// <summary>The table of the rows that have one of these cells, or a * for all machines.</summary>
    private SetupTable OfRows(string machine, List<string> cells, ReadOptions options)
    {
        var (sheet, all, header, column) = byColumn!.Value;
        var isOwn = cells.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rows = from row in all
                   let hasMachine = HasMachine(row, header, column) && row[column] != PairList.Any
                   where !hasMachine || isOwn.Contains(row[column])
                   select hasMachine && row[column] != machine ? row.With(column, machine) : row;
        var kept = sheet.Bytes > MostKeptBytes ? rows : rows.ToList();
        var where = new Dictionary<string, string>(options.Where?.ToDictionary() ?? [], StringComparer.OrdinalIgnoreCase)
        {
            [header[column]] = machine,
        };
        return ChangeoverTable.Read(sheet.Part(() => kept), options with { Where = where });
    }
}
