using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using OptRec.Readers;
using OptRec.Readers.Cells;

namespace OptRec.Experiments.Benchmarks;

/// <summary>
/// Reads BenchmarkDotNet's default report, <c>Type-report.csv</c>. Its columns are the method, the job's characteristics, the
/// parameters, and then the statistics, as text with units in the culture of the run.
/// </summary>
internal sealed partial class BenchmarkCsv
{
    // The column Error is half of the 99.9% interval of the mean.
    private const double ErrorQuantile = 0.9995;
    private const int MostIterations = 1000;

    private static readonly HashSet<string> JobColumns =
    [
        .. BenchmarkJob.Measuring, "EnvironmentVariables", "Jit", "LargeAddressAware", "Platform", "Runtime", "AllowVeryLargeObjects",
        "Concurrent", "CpuGroups", "Force", "HeapAffinitizeMask", "HeapCount", "NoAffinitize", "RetainVm", "Server", "Arguments",
        "BuildConfiguration", "NuGetReferences", "Toolchain", "MemoryRandomization", "RunStrategy",
    ];

    private static readonly Dictionary<string, double> Units = new()
    {
        ["ns"] = 1,
        ["us"] = 1e3,
        ["μs"] = 1e3,
        ["µs"] = 1e3,
        ["ms"] = 1e6,
        ["s"] = 1e9,
        ["m"] = 60e9,
        ["h"] = 3600e9,
        ["B"] = 1,
        ["KB"] = 1 << 10,
        ["MB"] = 1 << 20,
        ["GB"] = 1 << 30,
    };

    private readonly Sheet sheet;
    private readonly Row header;
    private readonly List<Row> rows;
    private readonly char decimalMark;

    private BenchmarkCsv(Sheet sheet)
    {
        (this.sheet, header, rows) = (sheet, sheet.Head[0], [.. sheet.Rows.Skip(1)]);

        // The unit keeps the least mean under 1000, so the last mark of the shortest number is the decimal one.
        var numbers = from row in rows
                      from name in (string[])["Mean", "Error", "StdDev"]
                      select Amount().Match(row[Column(name)]).Groups["number"].Value;
        var marked = numbers.Where(number => number.AsSpan().ContainsAny('.', ',')).ToList();
        var shortest = marked.MinBy(number => number.Length) ?? ".";
        var mark = shortest[shortest.AsSpan().LastIndexOfAny('.', ',')];
        var hasWhole = numbers.Any(number => number.Length > 0 && number.All(char.IsAsciiDigit));
        var onlyGroups = hasWhole && marked.TrueForAll(number => number.Split('.', ',')[^1].Length == 3);
        decimalMark = onlyGroups ? ' ' : mark;
    }

    /// <summary>The class that a report's file is named after, or null for a file of another name.</summary>
    public static string? ClassOf(string path) =>
        ReportName().Match(Path.GetFileName(path)) is { Success: true } name ? name.Groups[1].Value : null;

    /// <summary>Null for a table of another kind.</summary>
    public static BenchmarkResults? Read(InputFile file)
    {
        var sheet = DelimitedText.Open(file, separators: ";,\t");
        if (sheet.Head is not [var header, ..] || header.Find("Method") < 0) return null;
        var report = new BenchmarkCsv(sheet);
        return report.Column("Mean") < 0 ? null : new([.. report.rows.Select(row => report.ReadOne(row, ClassOf(file.Name)))], []);
    }

    private int Column(string name) => Array.FindIndex(header.Cells, heading => heading.Split(" [")[0] == name);

    private Benchmark ReadOne(Row row, string? type)
    {
        var described = Enumerable.Range(0, Column("Mean")).Select(at => (Key: header[at], Value: row[at])).ToList();
        var settings = described.Where(cell => JobColumns.Contains(cell.Key) && cell.Value is not ("Default" or "Empty" or ""));
        var parameters = described.Where(cell => !JobColumns.Contains(cell.Key) && cell.Value != "?"
            && cell.Key is not ("Namespace" or "Type" or "Method" or "Job" or "Categories")).ToList();
        var arguments = parameters.Count == 0 ? "" : $"({string.Join(", ", parameters.Select(cell => $"{cell.Key}: {cell.Value}"))})";
        string[] parts = Column("Type") >= 0 ? [row[Column("Namespace")], row[Column("Type")]] : [type ?? ""];
        var name = string.Join('.', parts.Append(row[Column("Method")]).Where(part => part.Length > 0)) + arguments;
        var job = BenchmarkJob.Of(row[Column("Job")], settings, hostRuntime: null, machine: "");
        var bytes = row[Column("Allocated")] == "-" ? 0 : Value(row, "Allocated");
        return new(name, job, ReadTimings(row), bytes is { } known ? (long)Math.Round(known) : null);
    }

    private Timings ReadTimings(Row row)
    {
        if (Value(row, "Mean") is not { } mean) return Timings.None;
        if (Value(row, "Error") is not { } error || Value(row, "StdDev") is not { } deviation) return Timings.FromSummary(mean, 0, 1);

        // The report has no count of iterations, but the error and the deviation imply it.
        double Implied(int count) => StudentT.InvCDF(0, 1, count - 1, ErrorQuantile) * deviation / Math.Sqrt(count);
        var count = 2;
        while (count < MostIterations && Math.Sqrt(Implied(count) * Implied(count + 1)) > error) count++;
        return Timings.FromSummary(mean, deviation, count);
    }

    private double? Value(Row row, string name)
    {
        var column = Column(name);
        if (row[column] is "" or "NA" or "?" or "-" or "NaN") return null;
        var amount = Amount().Match(row[column]);
        var unit = amount.Groups["unit"] is { Length: > 0 } own ? own.Value : header[column].Split('[', ']').ElementAtOrDefault(1) ?? "";

        // Bytes are whole, so any mark in them separates thousands.
        var digits = amount.Groups["number"].Value.Where(c => char.IsAsciiDigit(c) || (c == decimalMark && unit != "B"));
        return Numbers.TryParse(string.Concat(digits).Replace(',', '.'), out double value) && Units.TryGetValue(unit, out var factor)
            ? value * factor
            : throw sheet.Error(row, column, $"{InputException.Quote(row[column])} is no number with a unit. {BenchmarkResults.Remedy}");
    }

    [GeneratedRegex(@"^(?<number>[0-9]([0-9.,'’ ]*[0-9])?) ?(?<unit>\p{L}*)$")]
    private static partial Regex Amount();

    [GeneratedRegex(@"^(.+?)(-[0-9-]+)?-report.*\.(?i:csv|json)$")]
    private static partial Regex ReportName();
}
