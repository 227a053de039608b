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
    private readonly Func<ReadOptions, SetupTable> read;
    private readonly TableByMachine? byColumn;

    // Under --machines listed, the tables are asked for twice: to learn the machines, and to plan them.
    private readonly Dictionary<string, SetupTable> known = new(StringComparer.OrdinalIgnoreCase);
    private SetupTable? shared;

    /// <param name="file">Null for a matrix that is not read from a table.</param>
    /// <param name="read">Reads the table that some options choose.</param>
    /// <param name="options">The options.</param>
    public MachineTables(InputFile? file, Func<ReadOptions, SetupTable> read, ReadOptions options)
    {
        this.read = read;
        if (file is null) return;
        var source = SheetSource.Of(file);
        var sheets = source.Names.Index().Where(entry => source.Names.Count == 1 || IsWanted(entry, source, options)).ToList();
        byColumn = sheets is [var only] ? TableByMachine.Find(source.Open(only.Index), options) : null;
        Named = sheets.Count > 1 ? sheets.ConvertAll(entry => new Mention(Labels.Clean(entry.Item), file.Error)) : byColumn?.Named ?? [];
    }

    public IReadOnlyList<Mention> Named { get; } = [];

    public List<SetupTable> For(NameIndex machines, ReadOptions options)
    {
        var cellsOf = Named.SelectMany(cell => MachinesOf(cell.Name, machines), (cell, machine) => (machine, cell.Name))
            .ToLookup(entry => entry.machine, entry => entry.Name, StringComparer.OrdinalIgnoreCase);
        var without = machines.Names.FindAll(machine => !cellsOf.Contains(machine));
        var hasRowsForAll = byColumn is { HasRowsForAll: true, Named.Count: > 0 };
        if (without.Count == machines.Count && !hasRowsForAll) return machines.Names.ConvertAll(_ => shared ??= read(options));
        if (without is [var first, ..] && !hasRowsForAll)
        {
            var names = cellsOf.Select(cells => cells.Key).ToList();
            throw new InputException(
                $"The changeovers are for {Labels.List(names)}, and there are none for {Labels.List(without)}."
                + $"{Spelling.Hint(first, names.Except(machines.Names))} Add them, or correct the name.");
        }

        var lenient = options with { KeepsBlanks = true };
        SetupTable Own(string machine, IEnumerable<string> cells)
        {
            var key = string.Join('\n', cells.Prepend(machine));
            if (known.TryGetValue(key, out var table)) return table;
            return known[key] = byColumn?.Read(machine, cells, lenient) ?? read(lenient with { Sheet = cells.First() });
        }

        return machines.Names.ConvertAll(machine => cellsOf.Contains(machine) ? Own(machine, cellsOf[machine]) : Own(PairList.Any, []));
    }

    /// <summary>The machines that a cell or a sheet's name stands for. A sheet may be called "Setups L1".</summary>
    public static List<string> MachinesOf(string name, NameIndex machines)
    {
        static string Spaced(string text) => $" {Labels.Clean(text.Replace('_', ' '))} ";
        var within = machines.Names.FindAll(machine => Spaced(name).Contains(Spaced(machine), StringComparison.OrdinalIgnoreCase));
        var rest = within is [var only] ? Spaced(name).Replace(Spaced(only), " ", StringComparison.OrdinalIgnoreCase) : "";
        var isTitled = Headings.Words(rest).Exists(word => Vocabulary.Setup.Contains(word) || word is "matrix" or "transitions");
        return isTitled && machines.FindAll(name) is null ? within : machines.NamesIn(name);
    }

    private static bool IsWanted((int Index, string Name) sheet, SheetSource source, ReadOptions options) => options.Sheet is { } wanted
        ? Labels.Same(sheet.Name, wanted) || wanted == Numbers.Format(sheet.Index + 1)
        : source.Open(sheet.Index) is { Head.Count: > 1 } opened && ChangeoverTable.Resembles(opened);
}
