using System.Globalization;

namespace OptRec.LeastSetup;

/// <summary>Writes TSPLIB matrices and tours.</summary>
internal static class TsplibWriter
{
    /// <summary>The jobs' matrix, in the input's own values.</summary>
    public static void WriteInstance(TextWriter writer, Instance instance, string name, string comment) =>
        WriteMatrix(writer, name, comment, instance.Jobs, (from, to) => instance.ToValue(instance.Setup(from, to)));

    public static void WriteMatrix<T>(
        TextWriter writer, string name, string comment, int nodes, Func<int, int, T> weight, string type = "ATSP")
        where T : ISpanFormattable
    {
        WriteHeader(writer, name, type, comment, nodes);
        writer.Write("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n");
        Span<char> text = stackalloc char[32];
        for (var from = 0; from < nodes; from++)
        {
            for (var to = 0; to < nodes; to++)
            {
                weight(from, to).TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
                text[length] = to == nodes - 1 ? '\n' : ' ';
                writer.Write(text[..(length + 1)]);
            }
        }

        writer.Write("EOF\n");
    }

    /// <summary>A tour names jobs by their place in the input, from 1, whatever their labels.</summary>
    public static void WriteTour(TextWriter writer, string name, Run run)
    {
        var instance = run.Instance;
        WriteHeader(writer, name, "TOUR", $"{run.Instance.Objective} = {Numbers.Format(run.Value)} ({run.Status})", instance.RealJobs);
        writer.Write("TOUR_SECTION\n");
        foreach (var job in run.Sequence.Skip(instance.FirstRealJob)) writer.Write($"{Numbers.Format(job + 1 - instance.FirstRealJob)}\n");
        writer.Write("-1\nEOF\n");
    }

    private static void WriteHeader(TextWriter writer, string name, string type, string comment, int dimension) =>
        writer.Write($"NAME: {Labels.Clean(name)}\nTYPE: {type}\nCOMMENT: {comment}\nDIMENSION: {Numbers.Format(dimension)}\n");
}
