using OptRec.Readers;

namespace OptRec.Experiments.Benchmarks;

/// <summary>The benchmarks in BenchmarkDotNet's results, and the machines that ran them.</summary>
internal sealed record BenchmarkResults(IReadOnlyList<Benchmark> Benchmarks, IReadOnlyList<string> Machines)
{
    public const string Remedy = "Give the output of BenchmarkDotNet's JSON exporter, or its CSV report.";

    /// <summary>Reads a file, or all results in a folder and below. Several files on one case are several launches of it.</summary>
    public static BenchmarkResults Read(string path)
    {
        List<BenchmarkResults> parts = [.. (Directory.Exists(path) ? FilesIn(path) : [path]).Select(ReadFile).OfType<BenchmarkResults>()];
        InputException.Require(parts.Count > 0, $"{path}: there are no benchmark results here. {Remedy}");
        var cases = parts.SelectMany(part => Numbered(part.Benchmarks)).GroupBy(benchmark => benchmark.Identity).Select(Combine);
        var named = cases.GroupBy(benchmark => benchmark.Method).SelectMany(Named);
        return new([.. named], [.. parts.SelectMany(part => part.Machines).Distinct()]);
    }

    // JSON has every iteration, so a CSV report is read only where it has no JSON beside it.
    private static IEnumerable<string> FilesIn(string folder)
    {
        static (string?, string?) Subject(string file) => (Path.GetDirectoryName(file), BenchmarkCsv.ClassOf(file));
        var json = Directory.GetFiles(folder, "*.json", SearchOption.AllDirectories);
        var csv = Directory.GetFiles(folder, json.Length == 0 ? "*.csv" : "*-report.csv", SearchOption.AllDirectories);
        var covered = json.Select(Subject).ToHashSet();
        return json.Concat(csv.Where(file => !covered.Contains(Subject(file)))).Order(StringComparer.Ordinal);
    }

    private static BenchmarkResults? ReadFile(string path)
    {
        var file = InputFile.Open(path);
        return path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? BenchmarkCsv.Read(file) : BenchmarkJson.Read(file);
    }

    /// <summary>Within one file, two entries are never one case, even if nothing in them says so.</summary>
    public static IEnumerable<Benchmark> Numbered(IEnumerable<Benchmark> benchmarks)
    {
        var seen = new Dictionary<string, int>();
        foreach (var benchmark in benchmarks)
        {
            var ordinal = seen.GetValueOrDefault(benchmark.Identity);
            seen[benchmark.Identity] = ordinal + 1;
            yield return benchmark with { Ordinal = ordinal };
        }
    }

    // The brief, full and compressed exports of one run hold the same values; the one that tells launches apart is kept.
    private static Benchmark Combine(IEnumerable<Benchmark> copies)
    {
        static string Values(Benchmark copy) =>
            string.Join(' ', copy.Timings.Launches.SelectMany(launch => launch).Order().Select(value => (float)value));
        var distinct = copies.OrderByDescending(copy => copy.Timings.Launches.Count).DistinctBy(Values).ToList();
        var files = distinct.ConvertAll(copy => copy.Timings);
        return copies.MaxBy(copy => copy.Metrics.Count)! with
        {
            Timings = distinct.Exists(copy => copy.Failed) ? Timings.None : Timings.Pool(files),
            Files = files,
            Bytes = distinct.Min(copy => copy.Bytes),
        };
    }

    /// <summary>The cases of one method, each under the first of these names that tells them all apart.</summary>
    private static IEnumerable<Benchmark> Named(IEnumerable<Benchmark> cases)
    {
        Func<Benchmark, string>[] namings =
        [
            one => one.FullName,
            one => $"{one.FullName} #{one.Ordinal + 1}",
            one => one.Display.Contains("(...)", StringComparison.Ordinal) ? "" : one.Display,
            one => $"{one.FullName} [{one.Job}]",
            one => $"{one.FullName} #{one.Ordinal + 1} [{one.Job}]",
            one => $"{one.FullName} #{one.Ordinal + 1} [{one.Job}; {one.Job.Machine}]",
        ];
        var naming = namings.First(name => cases.DistinctBy(name).Count() == cases.Count());
        return cases.Select(one => one with { Name = naming(one) });
    }
}
