using OptRec.Tardiness;

namespace OptRec.Readers;

/// <summary>
/// Cicirello's format for weighted tardiness: three lists, then a line "from to setup" for each pair, with -1 for the state.
/// </summary>
internal sealed class CicirelloReader(InputFile file)
{
    public const string Format = "cicirello";

    private const string Size = "Problem Size:", Begin = "Begin Problem Specification", End = "End Problem Specification";
    private const int SampleLength = 4096;

    private TextReader text = TextReader.Null;
    private long line;

    public static bool Recognises(InputFile file) => file.Sample(SampleLength) is var sample
        && sample.Contains(Size, StringComparison.OrdinalIgnoreCase)
        && sample.Contains("Process Times:", StringComparison.OrdinalIgnoreCase);

    public SetupTable Read()
    {
        using (text = file.OpenText())
        {
            var jobs = ReadSize();
            while (!Labels.Same(Next(Begin), Begin)) continue;
            var times = ReadList("Process Times:", jobs, 0, Instance.MaxUnits);
            var weights = ReadList("Weights:", jobs, 0, DueDates.MostWeight);
            var due = ReadList("Duedates:", jobs, -Instance.MaxUnits, Instance.MaxUnits);
            return new(file.Name, CicirelloInstance.Of(ReadSetups(jobs), times, due, weights), new Reading(Format, jobs));
        }
    }

    private int ReadSize()
    {
        var entry = Next(Size);
        while (!entry.StartsWith(Size, StringComparison.OrdinalIgnoreCase)) entry = Next(Size);
        return Numbers.TryParse(entry[Size.Length..].Trim(), out long jobs) && jobs is >= 1 and < TardinessModel.MaxProducts
            ? (int)jobs
            : throw Error($"the size must be a whole number from 1 to {TardinessModel.MaxProducts - 1}. Correct it.");
    }

    private decimal[] ReadList(string heading, int jobs, decimal least, decimal most)
    {
        Expect(heading);
        var values = new decimal[jobs];
        for (var job = 0; job < jobs; job++)
        {
            var entry = Next(End);
            if (Numbers.TryParse(entry, out values[job]) && values[job] >= least && values[job] <= most) continue;
            throw Error(
                $"{InputException.Quote(entry)} stands where '{heading}' needs its number {job + 1} of {jobs}, from "
                + $"{Numbers.Format(least)} to {Numbers.Format(most)}. Correct it, or the size.");
        }

        return values;
    }

    private MatrixBuilder ReadSetups(int jobs)
    {
        Expect("Setup Times:");
        var (matrix, given) = (new MatrixBuilder(jobs + 1), new bool[jobs + 1, jobs]);
        for (var entry = Next(End); !Labels.Same(entry, End); entry = Next(End))
        {
            var (from, to, setup) = ParseSetup(entry, jobs);
            if (given[from + 1, to]) throw Error($"the setup from {from} to {to} is given twice. Remove one.");
            given[from + 1, to] = true;
            if (matrix.Set(from + 1, to + 1, setup) is { } problem) throw Error(problem);
        }

        for (var cell = 0; cell < (jobs + 1) * jobs; cell++)
        {
            var (from, to) = ((cell / jobs) - 1, cell % jobs);
            if (from != to && !given[from + 1, to]) throw Error($"the setup from {from} to {to} is missing. Add its line.");
        }

        if (text.ReadToEnd().Contains(Size, StringComparison.OrdinalIgnoreCase)) throw Error("another instance follows. Split the file.");
        return matrix;
    }

    private (int From, int To, decimal Setup) ParseSetup(string entry, int jobs) =>
        entry.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [var one, var other, var time]
        && Numbers.TryParse(one, out long from) && Numbers.TryParse(other, out long to) && Numbers.TryParse(time, out decimal setup)
        && from >= -1 && from < jobs && to >= 0 && to < jobs
            ? ((int)from, (int)to, setup)
            : throw Error($"{InputException.Quote(entry)} is no 'from to setup', with jobs from 0 to {jobs - 1}. Correct it.");

    private void Expect(string heading)
    {
        var entry = Next(heading);
        if (!Labels.Same(entry, heading))
            throw Error($"{InputException.Quote(entry)} stands in place of '{heading}'. Correct it, or the size.");
    }

    private string Next(string awaited)
    {
        for (var entry = text.ReadLine(); entry is not null; entry = text.ReadLine())
        {
            line++;
            if (!string.IsNullOrWhiteSpace(entry)) return entry.Trim();
        }

        throw Error($"the file ends before '{awaited}'. Get it whole.");
    }

    private InputException Error(string message) => file.Error(line, message);
}
