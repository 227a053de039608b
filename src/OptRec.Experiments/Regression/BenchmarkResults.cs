using System.Text.Json;
using MathNet.Numerics.Statistics;
using OptRec.Readers;

namespace OptRec.Experiments.Regression;

/// <summary>One benchmark: nanoseconds for each iteration, launch by launch, and bytes an operation. A failed one has no launch.</summary>
internal sealed record Benchmark(string Name, List<double[]> Launches, long? Bytes, Dictionary<string, double> Metrics)
{
    /// <summary>From this many launches on, each counts once.</summary>
    public const int EnoughLaunches = 5;

    public bool Failed => Launches.Count == 0;

    /// <summary>Iterations of one launch share its luck with memory layout and neighbours, so launches are the better sample.</summary>
    public double[] Sample =>
        Launches.Count >= EnoughLaunches ? [.. Launches.Select(launch => launch.Median())] : [.. Launches.SelectMany(launch => launch)];

    public double Median => Sample.Median();
}

/// <summary>The benchmarks in BenchmarkDotNet's JSON, brief or full, and the machines that ran them.</summary>
internal sealed record BenchmarkResults(IReadOnlyList<Benchmark> Benchmarks, IReadOnlyList<string> Machines)
{
    private const string Remedy = "Give the output of BenchmarkDotNet's JSON exporter.";

    /// <summary>Reads a file, or all results in a folder and below. Several files on one benchmark are several launches of it.</summary>
    public static BenchmarkResults Read(string path)
    {
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "*.json", SearchOption.AllDirectories) : [path];
        List<BenchmarkResults> parts = [.. files.Order(StringComparer.Ordinal).Select(file => ReadFile(InputFile.Open(file)))
            .OfType<BenchmarkResults>()];
        InputException.Require(parts.Count > 0, $"{path}: there are no benchmark results here. {Remedy}");
        var benchmarks = parts.SelectMany(part => part.Benchmarks).GroupBy(benchmark => benchmark.Name, Combine);
        return new([.. benchmarks], [.. parts.SelectMany(part => part.Machines).Distinct()]);
    }

    // The brief, full and compressed exports of one run hold the same values; the one that tells launches apart is kept.
    private static Benchmark Combine(string name, IEnumerable<Benchmark> copies)
    {
        var distinct = copies.OrderByDescending(copy => copy.Launches.Count)
            .DistinctBy(copy => string.Join(' ', copy.Launches.SelectMany(launch => launch).Order().Select(value => (float)value)))
            .ToList();
        var launches = distinct.Exists(copy => copy.Failed) ? [] : distinct.SelectMany(copy => copy.Launches);
        return new(name, [.. launches], distinct.Min(copy => copy.Bytes), copies.MaxBy(copy => copy.Metrics.Count)!.Metrics);
    }

    private static BenchmarkResults? ReadFile(InputFile file)
    {
        try
        {
            using var document = JsonDocument.Parse(file.ReadAll(256));
            if (Member(document.RootElement, "Benchmarks") is not { } list) return null;
            var host = Member(document.RootElement, "HostEnvironmentInfo");
            string[] facts = ["ProcessorName", "LogicalCoreCount", "Architecture", "OsVersion", "RuntimeVersion"];
            var machine = string.Join(
                ", ", facts.Select(fact => Member(host, fact) + (fact == "LogicalCoreCount" ? " logical cores" : "")));
            var byName = list.EnumerateArray()
                .GroupBy(entry => (Member(entry, "FullName") ?? entry.GetProperty("DisplayInfo")).GetString()!);

            // One method under several jobs is told apart by its display text.
            return new(
                [.. byName.SelectMany(group =>
                    group.Select(entry => ReadOne(group.Count() > 1 ? $"{Member(entry, "DisplayInfo")}" : group.Key, entry)))], [machine]);
        }
        catch (JsonException e)
        {
            throw file.Error((e.LineNumber ?? 0) + 1, $"the JSON is malformed or cut short. {Remedy}");
        }
        catch (Exception e) when (e is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw file.Error($"a benchmark lacks its name or has a value that is no time. {Remedy}");
        }
    }

    private static Benchmark ReadOne(string name, JsonElement entry)
    {
        var statistics = Member(entry, "Statistics");
        double[] values = [.. Member(statistics, "OriginalValues")?.EnumerateArray().Select(value => value.GetDouble()) ?? []];
        List<double[]> launches =
        [
            .. from measurement in statistics is null ? [] : Member(entry, "Measurements")?.EnumerateArray().ToArray() ?? []
               where $"{Member(measurement, "IterationStage")}" == "Result"
               group measurement.GetProperty("Nanoseconds").GetDouble() / measurement.GetProperty("Operations").GetDouble()
               by $"{Member(measurement, "LaunchIndex")}" into launch
               select launch.ToArray(),
        ];
        if (values.Length > 0 && launches.Count < Benchmark.EnoughLaunches) launches = [values];
        if (launches.Count == 0 && Member(statistics, "Median") is { ValueKind: JsonValueKind.Number } median)
            launches = [[median.GetDouble()]];
        if (launches.SelectMany(launch => launch).Any(value => !double.IsFinite(value))) throw new FormatException();
        var metrics = new Dictionary<string, double>();
        foreach (var metric in Member(entry, "Metrics")?.EnumerateArray().ToArray() ?? [])
        {
            if (Member(metric, "Value") is { ValueKind: JsonValueKind.Number } value)
                metrics[$"{Member(Member(metric, "Descriptor"), "Id")}"] = value.GetDouble();
        }

        return new(name, launches, Member(Member(entry, "Memory"), "BytesAllocatedPerOperation")?.GetInt64(), metrics);
    }

    private static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null
            ? value
            : null;
}
