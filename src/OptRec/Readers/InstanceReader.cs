using OptRec.PaperGa;
using OptRec.Readers;
using OptRec.Readers.Tables;
using OptRec.Readers.Tsplib;

namespace OptRec.Formats;

/// <summary>Reads an instance from a TSPLIB file or a changeover table. The format is detected from the content.</summary>
public static class InstanceReader
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InputException">The file is missing, malformed, ambiguous or past a limit.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        return Read(InputFile.Open(path, options), options);
    }

    internal static Instance Read(InputFile file, ReadOptions options) => Workload.Apply(ReadMatrix(file, options), options);

    /// <summary>The file's own matrix, before jobs, a first job or closing are applied.</summary>
    internal static Instance ReadMatrix(InputFile file, ReadOptions options)
    {
        if (!file.IsWorkbook && TsplibReader.Recognises(file)) return new TsplibReader(file, options).Read();
        return Sheets.ReadOne(file, options, options.Sheet, "a changeover table", sheet => ChangeoverTable.Read(sheet, options));
    }
}
