using System.Text.RegularExpressions;
using OptRec.Machines;

namespace OptRec.Readers.Plants;

/// <summary>
/// Vallada and Ruiz's format for unrelated machines: the sizes, each job's pairs of machine and time, and after <c>SSD</c> each
/// machine's matrix.
/// </summary>
internal sealed partial class ValladaReader(InputFile file)
{
    public const string Format = "vallada";

    private const int HeadLength = 4096, TimesLength = 1 << 24;

    private TextReader text = TextReader.Null;
    private long line;

    public static bool Recognises(InputFile file) =>
        Head().IsMatch(file.Sample(HeadLength)) && file.Sample(TimesLength).Contains("SSD", StringComparison.OrdinalIgnoreCase);

    public SetupTable Read()
    {
        using (text = file.OpenText())
        {
            var sizes = Next("the sizes");
            if (!Numbers.TryParse(sizes[0], out long jobs) || !Numbers.TryParse(sizes[1], out long machines))
                throw Error("the numbers of jobs and machines are too large. Correct them.");
            if (Plant.SizeProblem(jobs, machines, jobs, machines) is { } problem) throw Error(problem);
            if (Next("the number of machines")[0] != sizes[1])
                throw Error($"this must repeat the number of machines, {machines}. Correct it.");

            var times = Enumerable.Range(0, (int)jobs).Select(_ => ReadTimes((int)machines)).ToList();
            Expect("SSD");
            var setups = Enumerable.Range(0, (int)machines).Select(machine => ReadMatrix(machine, (int)jobs)).ToList();
            if (!string.IsNullOrWhiteSpace(text.ReadToEnd())) throw Error("more follows the last matrix. Remove it, or correct the sizes.");
            var instance = BenchmarkPlant.Of(
                (int)jobs, (int)machines, (machine, job) => times[job][machine],
                (machine, from, to) => setups[machine][(from * jobs) + to]);
            var hasDiagonal = setups.Exists(matrix => Enumerable.Range(0, (int)jobs).Any(job => matrix[(job * jobs) + job] > 0));
            return new(file.Name, instance, new Reading(Format, (int)jobs))
            {
                Warnings = hasDiagonal ? [$"{file.Name}: the diagonal is not 0, and is ignored: a machine's first job has no setup."] : [],
            };
        }
    }

    [GeneratedRegex(@"\A\s*\d+[ \t]+\d+([ \t]+\d+)?[ \t]*[\r\n]+\s*\d+[ \t]*[\r\n]+\s*\d+[ \t]+\d")]
    private static partial Regex Head();

    private long[] ReadTimes(int machines)
    {
        var numbers = ReadNumbers(2 * machines, "a job's pairs of machine and time");
        var times = new long?[machines];
        foreach (var pair in numbers.Chunk(2))
        {
            if (pair[0] >= machines || times[pair[0]] is not null)
                throw Error($"each machine from 0 to {machines - 1} must appear once. Correct it.");
            times[pair[0]] = pair[1];
        }

        return Array.ConvertAll(times, time => time!.Value);
    }

    private long[] ReadMatrix(int machine, int jobs)
    {
        Expect($"M{machine}");
        var matrix = new long[jobs * jobs];
        for (var from = 0; from < jobs; from++) ReadNumbers(jobs, $"a row of the setups of M{machine}").CopyTo(matrix, from * jobs);
        return matrix;
    }

    private long[] ReadNumbers(int count, string what)
    {
        var words = Next(what);
        if (words.Length != count) throw Error($"{what} must be {count} numbers, and this has {words.Length}. Correct it, or the sizes.");
        return Array.ConvertAll(words, word => Numbers.TryParse(word, out long value) && value is >= 0 and <= Instance.MaxUnits
            ? value
            : throw Error($"{InputException.Quote(word)} is no whole number from 0 to 10^12. Correct it."));
    }

    private void Expect(string heading)
    {
        if (Next($"'{heading}'") is var words && !Labels.Same(string.Concat(words), heading))
            throw Error($"{InputException.Quote(words[0])} stands in place of '{heading}'. Correct it, or the sizes.");
    }

    private string[] Next(string awaited)
    {
        for (var entry = text.ReadLine(); entry is not null; entry = text.ReadLine())
        {
            line++;
            if (entry.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words) return words;
        }

        throw Error($"the file ends before {awaited}. Get it whole.");
    }

    private InputException Error(string message) => file.Error(line, message);
}
