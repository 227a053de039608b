using OptRec.Writers;

namespace OptRec.Exact.Model;

/// <summary>Writes the model as CPLEX LP or free MPS, with the setups as exact decimals.</summary>
internal static class ModelExport
{
    public static void Check(string? path)
    {
        if (path is null) return;
        InputException.Require(
            Path.GetExtension(path).ToUpperInvariant() is ".LP" or ".MPS",
            $"{path}: the extension names no model format. Use .lp or .mps.");
        AtomicFile.CheckWritable(path);
    }

    public static void Write(string path, PaperModel model, Instance instance)
    {
        var program = model.ToProgram((from, to) => instance.Matrix[from, to]);
        string Cost(int column) => Numbers.Format(instance.ToValue(program.Costs[column]));
        if (path.EndsWith(".lp", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, writer => WriteLp(writer, program, model.Name, Cost));
        else AtomicFile.Write(path, writer => WriteMps(writer, program, model.Name, Cost));
    }

    private static void WriteLp(TextWriter writer, IntegerProgram program, Func<int, string> name, Func<int, string> cost)
    {
        var columns = Enumerable.Range(0, program.Costs.Length);
        void Lines(IEnumerable<string> terms)
        {
            foreach (var line in terms.Chunk(8)) writer.WriteLine("  " + string.Join(' ', line));
        }

        writer.WriteLine("Minimize\n setup:");
        Lines(columns.Select(column => $"{(program.Costs[column] < 0 ? '-' : '+')} {cost(column).TrimStart('-')} {name(column)}"));
        writer.WriteLine("Subject To");
        foreach (var (index, row) in program.Rows.Index().Where(entry => entry.Item.Terms.Length > 0))
        {
            writer.WriteLine($" r{index}:");
            Lines(row.Terms.Select(term => $"{(term.Weight < 0 ? '-' : '+')} {Math.Abs(term.Weight)} {name(term.Column)}")
                .Append($"{(row.Sense == Sense.Equal ? "=" : "<=")} {Numbers.Format(row.Side)}"));
        }

        writer.WriteLine("Binaries");
        Lines(columns.Select(name));
        writer.WriteLine("End");
    }

    private static void WriteMps(TextWriter writer, IntegerProgram program, Func<int, string> name, Func<int, string> cost)
    {
        writer.WriteLine("NAME optrec\nROWS\n N setup");
        foreach (var (index, row) in program.Rows.Index()) writer.WriteLine($" {(row.Sense == Sense.Equal ? 'E' : 'L')} r{index}");
        writer.WriteLine("COLUMNS\n MARKER 'MARKER' 'INTORG'");
        var entries = program.Rows.SelectMany((row, index) => row.Terms.Select(term => (term.Column, Row: index, term.Weight)))
            .ToLookup(entry => entry.Column);
        for (var column = 0; column < program.Costs.Length; column++)
        {
            writer.WriteLine($" {name(column)} setup {cost(column)}");
            foreach (var entry in entries[column]) writer.WriteLine($" {name(column)} r{entry.Row} {Numbers.Format(entry.Weight)}");
        }

        writer.WriteLine(" MARKER 'MARKER' 'INTEND'\nRHS");
        foreach (var (index, row) in program.Rows.Index()) writer.WriteLine($" RHS r{index} {Numbers.Format(row.Side)}");
        writer.WriteLine("BOUNDS");
        for (var column = 0; column < program.Costs.Length; column++) writer.WriteLine($" UP BND {name(column)} 1");
        writer.WriteLine("ENDATA");
    }
}
