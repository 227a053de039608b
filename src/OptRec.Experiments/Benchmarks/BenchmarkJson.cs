using System.Text.Json;
using OptRec.Readers;
using static OptRec.Readers.LenientJson;

namespace OptRec.Experiments.Benchmarks;

/// <summary>Reads BenchmarkDotNet's JSON, brief or full, from version 0.10 on.</summary>
internal static class BenchmarkJson
{
    /// <summary>Null for JSON of another kind.</summary>
    public static BenchmarkResults? Read(InputFile file)
    {
        using var document = Parse(file, BenchmarkResults.Remedy);
        if (Member(document.RootElement, "Benchmarks") is not { } list) return null;
        var host = Member(document.RootElement, "HostEnvironmentInfo");
        string[] facts = ["ProcessorName", "LogicalCoreCount", "Architecture", "OsVersion", "RuntimeVersion"];
        var description =
            string.Join(", ", facts.Select(fact => Member(host, fact) + (fact == "LogicalCoreCount" ? " logical cores" : "")));
        var machine = $"{Member(host, "ProcessorName")} {Member(host, "Architecture")} {$"{Member(host, "OsVersion")}".Split(' ')[0]}";
        try
        {
            var runtime = Member(host, "RuntimeVersion")?.ToString();
            return new([.. list.EnumerateArray().Select(entry => ReadOne(entry, runtime, machine.Trim()))], [description]);
        }
        catch (Exception e) when (e is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw file.Error($"a benchmark lacks its name or has a value that is no time. {BenchmarkResults.Remedy}");
        }
    }

    private static Benchmark ReadOne(JsonElement entry, string? hostRuntime, string machine)
    {
        var display = Member(entry, "DisplayInfo")?.GetString();
        var name = Member(entry, "FullName")?.GetString() ?? OldFullName(entry) ?? display ?? throw new FormatException();
        var metrics = new Dictionary<string, double>();
        foreach (var metric in Items(Member(entry, "Metrics")))
        {
            if (Number(metric, "Value") is { } value) metrics[$"{Member(Member(metric, "Descriptor"), "Id")}"] = value;
        }

        var job = BenchmarkJob.Parse(JobText(entry, display ?? ""), hostRuntime, machine);
        var bytes = (long?)Number(Member(entry, "Memory"), "BytesAllocatedPerOperation");

        // 0.13.1 leaves that member out.
        if (bytes is null && metrics.TryGetValue("Allocated Memory", out var allocated)) bytes = (long)allocated;
        return new(name, job, ReadTimings(entry), bytes) { Display = display ?? name, Metrics = metrics };
    }

    // DisplayInfo is "Type.Title: Job [Parameters]", and each of the three parts may hold colons and brackets itself.
    private static string JobText(JsonElement entry, string display)
    {
        var title = $".{Member(entry, "MethodTitle") ?? Member(entry, "Method")}: ";
        var afterTitle = display.Split(display.Contains(title, StringComparison.Ordinal) ? title : ": ", 2) is [_, var rest] ? rest : "";
        var firstParameter = $"{Member(entry, "Parameters")}".Split('=')[0];
        return afterTitle.Split($" [{firstParameter}")[0];
    }

    // Before 0.11 there is no FullName.
    private static string? OldFullName(JsonElement entry)
    {
        if (Member(entry, "Method") is not { } method) return null;
        var parameters = $"{Member(entry, "Parameters")}".Split('&', StringSplitOptions.RemoveEmptyEntries);
        var arguments = string.Join(", ", parameters.Select(parameter => string.Join(": ", parameter.Split('=', 2))));
        return $"{Member(entry, "Namespace")}.{Member(entry, "Type")}.{method}".TrimStart('.') + (arguments == "" ? "" : $"({arguments})");
    }

    private static Timings ReadTimings(JsonElement entry)
    {
        if (Member(entry, "Statistics") is not { } statistics) return Timings.None;
        double[] values = [.. Items(Member(statistics, "OriginalValues")).Select(value => value.GetDouble())];
        List<double[]> launches =
        [
            .. from measurement in Items(Member(entry, "Measurements"))
               where $"{Member(measurement, "IterationStage") ?? Member(measurement, "IterationMode")}" == "Result"
               group measurement.GetProperty("Nanoseconds").GetDouble() / measurement.GetProperty("Operations").GetDouble()
               by $"{Member(measurement, "LaunchIndex")}" into launch
               select launch.ToArray(),
        ];
        if (values.Length > 0 && launches.Count < 2) launches = [values];
        if (launches.SelectMany(launch => launch).Any(value => !double.IsFinite(value))) throw new FormatException();
        if (launches.Count > 0) return new(launches);
        if ((Number(statistics, "Median") ?? Number(statistics, "Mean")) is not { } centre) return Timings.None;
        var deviation = Number(statistics, "StandardDeviation");
        return Timings.FromSummary(centre, deviation ?? 0, deviation is null ? 1 : (int)(Number(statistics, "N") ?? 1));
    }

    private static JsonElement[] Items(JsonElement? list) => list?.EnumerateArray().ToArray() ?? [];

    private static double? Number(JsonElement? parent, string name) =>
        Member(parent, name) is { ValueKind: JsonValueKind.Number } value && double.IsFinite(value.GetDouble()) ? value.GetDouble() : null;
}
