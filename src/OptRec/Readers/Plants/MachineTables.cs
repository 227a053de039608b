using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plants;

/// <summary>A machine's table. It may have blanks, as long as the machine needs none of those switches.</summary>
/// <param name="Table">The table, with its blanks forbidden.</param>
/// <param name="Filled">The same with its blanks allowed, to tell them from forbidden switches.</param>
/// <param name="Fault">What to say if a blank is needed.</param>
internal sealed record MachineTable(SetupTable Table, SetupTable? Filled = null, InputException? Fault = null);

/// <summary>Finds each machine's changeover table: one for all, a sheet for each, or the rows under a machine column.</summary>
internal sealed class MachineTables
{
    private readonly Func<ReadOptions, SetupTable> read;
    private readonly Func<ReadOptions, string, ReadOptions> choose = (options, _) => options;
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
        if (sheets.Count > 1)
        {
            (Names, choose) = (sheets.ConvertAll(entry => Labels.Clean(entry.Item)), (given, name) => given with { Sheet = name });
        }
        else if (sheets is [var only] && MachineColumnOf(source.Open(only.Index), options) is var (heading, values))
        {
            (Names, hasRowsForAll) = (values.FindAll(value => value != PairList.Any), values.Contains(PairList.Any));
            choose = (given, name) =>
                given with { Where = new Dictionary<string, string>(given.Where?.ToDictionary() ?? []) { [heading] = name } };
        }
    }

    /// <summary>The machines that have tables of their own.</summary>
    public List<string> Names { get; } = [];

    /// <summary>Each machine's table. Machines that share one get the same object.</summary>
    public List<MachineTable> For(List<string> machines, ReadOptions options)
    {
        if (!machines.Intersect(Names, StringComparer.OrdinalIgnoreCase).Any() && Names.Count < 2) return Shared(machines, options);
        var without = machines.Except(Names, StringComparer.OrdinalIgnoreCase).ToList();
        if (without.Count == machines.Count) return Shared(machines, options);
        InputException.Require(
            without.Count == 0 || hasRowsForAll,
            $"The changeovers are for {Labels.List(Names)}, and there are none for {Labels.List(without)}. Add them, or correct the name.");
        var forAll = without.Count == 0 ? null : Lenient(choose(options, PairList.Any));
        return machines.ConvertAll(machine => without.Contains(machine) ? forAll! : Lenient(choose(options, machine)));
    }

    private static bool IsWanted((int Index, string Name) sheet, SheetSource source, ReadOptions options) => options.Sheet is { } wanted
        ? Labels.Same(sheet.Name, wanted) || wanted == Numbers.Format(sheet.Index + 1)
        : source.Open(sheet.Index) is { Head.Count: > 1 } opened && ChangeoverTable.Resembles(opened);

    // A "line" that has another value on every row only numbers the rows.
    private static (string Heading, List<string> Values)? MachineColumnOf(Sheet sheet, ReadOptions options)
    {
        static bool IsHeading(string cell) => Headings.Has(cell, Vocabulary.Machine) && !cell.Any(char.IsDigit);
        sheet.Keep(options.Where ?? new Dictionary<string, string>());
        if (sheet.Head.FirstOrDefault(row => row.Filled > 2 && row.Cells.Count(IsHeading) == 1) is not { } header) return null;
        var column = Array.FindIndex(header.Cells, IsHeading);
        var cells =
            sheet.Rows.Where(row => row.Line > header.Line && row.Filled > 2 && row[column].Length > 0 && row[column] != header[column])
            .Select(row => row[column]).ToList();
        var values = cells.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        return values.Count < cells.Count && values.Count <= Plant.MaxMachines ? (header[column], values) : null;
    }

    private List<MachineTable> Shared(List<string> machines, ReadOptions options)
    {
        var table = new MachineTable(read(options));
        return machines.ConvertAll(_ => table);
    }

    private MachineTable Lenient(ReadOptions options)
    {
        try
        {
            return new(read(options));
        }
        catch (InputException fault) when (options is { ForbidMissing: false, MissingSetup: null })
        {
            return new(read(options with { ForbidMissing = true }), read(options with { MissingSetup = 0, Warn = null }), fault);
        }
    }
}
