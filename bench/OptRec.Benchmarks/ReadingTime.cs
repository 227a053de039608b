using System.Diagnostics;
using MathNet.Numerics.Statistics;
using OptRec.Formats;

namespace OptRec.Benchmarks;

/// <summary>The seconds that reading a plant of 2,000 products takes, as CSV. Each has an order, and a rate on each line.</summary>
internal static class ReadingTime
{
    private const int Products = 2000, Repeats = 5, LongestSetup = 120;

    public static int Print()
    {
        var folder = Directory.CreateTempSubdirectory("optrec-");
        try
        {
            Console.WriteLine("lines,seconds");
            var table = WriteTable(folder.FullName);
            foreach (var lines in (int[])[2, 50])
            {
                var options = WriteList(folder.FullName, lines);
                var seconds = Enumerable.Range(0, Repeats).Select(_ => Time(table, options)).ToList().Median();
                Console.WriteLine(FormattableString.Invariant($"{lines},{seconds}"));
            }

            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static List<string> Names => [.. Enumerable.Range(1, Products).Select(product => $"P{product}")];

    private static string Write(string folder, string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(Path.Combine(folder, name), rows.Prepend(header));
        return Path.Combine(folder, name);
    }

    private static string WriteTable(string folder)
    {
        var (random, names) = (new RandomSource(seed: 1), Names);
        string Setup(string from, string to) => Numbers.Format(from == to ? 0 : 1 + random.Next(LongestSetup));
        string Row(string from) => string.Join(',', names.Select(to => Setup(from, to)).Prepend(from));
        return Write(folder, "setups.csv", string.Join(',', names.Prepend("minutes")), names.Select(Row));
    }

    private static ReadOptions WriteList(string folder, int lines)
    {
        var rates = Enumerable.Range(1, lines).SelectMany(_ => Names, (line, product) => $"L{line},{product},{60 * line}");
        return new()
        {
            JobsFile = Write(folder, "orders.csv", "order,product,quantity", Names.Select(product => $"for {product},{product},600")),
            RatesFile = Write(folder, "rates.csv", "line,product,pieces per hour", rates),
            Machines = "listed",
        };
    }

    private static double Time(string table, ReadOptions options)
    {
        var clock = Stopwatch.StartNew();
        InstanceReader.Read(table, options);
        return clock.Elapsed.TotalSeconds;
    }
}
