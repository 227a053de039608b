using OptRec.Readers;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;
using OptRec.Readers.Plain;
using OptRec.Readers.Plants;
using OptRec.Readers.Tables;
using OptRec.Readers.Tsplib;

namespace OptRec.Formats;

/// <summary>Reads an instance from a changeover table, or from the format of a benchmark. The content tells which.</summary>
public static class InstanceReader
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InputException">The file is missing, malformed, ambiguous or past a limit.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        return Read(InputFile.Open(path, options), options).Instance;
    }

    internal static ReadInstance Read(InputFile file, ReadOptions options) => Doubts.Collect(options, chosen =>
        PlainReader.Open(file) is { } plain ? plain.Read(chosen)
            : PlantReader.IsAskedFor(chosen) && BenchmarkReader(file) is null
            ? PlantReader.Read(new MachineTables(file, each => ReadTable(file, each), chosen), chosen)
            : Apply(ReadTable(file, chosen), chosen));

    /// <summary>Poses a table that is already read, which is the same for all machines.</summary>
    internal static ReadInstance Apply(SetupTable table, ReadOptions options) => PlantReader.IsAskedFor(options) && !table.HasOwnJobs
        ? PlantReader.Read(new MachineTables(null, _ => table, options), options)
        : Workload.Apply(table, options);

    /// <summary>A TSPLIB or generated matrix. It has no unit of its own, and takes no option that would change its cells.</summary>
    internal static SetupTable Plain(SetupTable table, ReadOptions options)
    {
        InputException.Require(
            options is { Transpose: not true, Mirror: false, Forbidden: null or [], Diagonal: not DiagonalUse.Use }
                and { Columns: null or { Count: 0 } },
            $"{table.Name}: --transpose, --mirror, --forbidden, --columns and --diagonal use are for changeover tables. Drop the option.");
        return table with { Reading = table.Reading with { Unit = Unit.Of(options.Unit) } };
    }

    internal static SetupTable ReadTable(InputFile file, ReadOptions options)
    {
        if (BenchmarkReader(file) is { } read) return Plain(read(options), options);
        if (IsText(file)) OtherFormats.Refuse(file);

        // A routing service's reply may hold distances too, but setups are times.
        var source = SheetSource.Of(file);
        var wanted = options.Sheet ?? (file.IsWorkbook ? null : source.Names.Find(name => name == "durations"));
        var choice = new SheetChoice<SetupTable>(
            "a changeover table", "--sheet", ChangeoverTable.Resembles, sheet => ChangeoverTable.Read(sheet, options));
        return choice.Read(source, wanted, options.Warn);
    }

    private static bool IsText(InputFile file) => !file.IsWorkbook && !JsonSheets.Recognises(file);

    private static Func<ReadOptions, SetupTable>? BenchmarkReader(InputFile file) =>
        !IsText(file) ? ProblemReader.Recognises(file) ? _ => new ProblemReader(file).Read() : null
        : TsplibReader.Recognises(file) ? options => new TsplibReader(file, options).Read()
        : CicirelloReader.Recognises(file) ? _ => new CicirelloReader(file).Read()
        : ValladaReader.Recognises(file) ? _ => new ValladaReader(file).Read()
        : null;
}
