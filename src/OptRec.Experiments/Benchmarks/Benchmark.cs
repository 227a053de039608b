using System.Text.RegularExpressions;

namespace OptRec.Experiments.Benchmarks;

/// <summary>One case of a benchmark: a method with its parameters, under one job. A failed one has no launch.</summary>
/// <param name="FullName">The method and its parameters.</param>
/// <param name="Job">The job.</param>
/// <param name="Timings">Its times.</param>
/// <param name="Bytes">Bytes an operation.</param>
internal sealed partial record Benchmark(string FullName, BenchmarkJob Job, Timings Timings, long? Bytes)
{
    /// <summary>What tells it from the side's other cases.</summary>
    public string Name { get; init; } = FullName;

    /// <summary>BenchmarkDotNet's own text for it.</summary>
    public string Display { get; init; } = FullName;

    /// <summary>Its place among the cases of its file whose parameters print alike, from 0.</summary>
    public int Ordinal { get; init; }

    /// <summary>The times of each file that holds it.</summary>
    public IReadOnlyList<Timings> Files { get; init; } = [Timings];

    public IReadOnlyDictionary<string, double> Metrics { get; init; } = new Dictionary<string, double>();

    public bool Failed => Timings.Launches.Count == 0;

    public double Median => Timings.Median;

    /// <summary>
    /// The full name without what depends on the culture or the exporter: 0,5 is 0.5, and a string has no quotation marks.
    /// </summary>
    public string Method => DecimalComma().Replace(FullName, ".").Replace("\"", "", StringComparison.Ordinal);

    /// <summary>Only results of one identity are launches of one case.</summary>
    public string Identity => $"{Method}\n{Job}\n{Job.Machine}\n{Ordinal}";

    [GeneratedRegex(@"(?<=: -?[0-9]+),(?=[0-9]+(E[-+][0-9]+)?(, |\)$))")]
    private static partial Regex DecimalComma();
}
