using System.IO.Enumeration;
using OptRec.Experiments.Benchmarks;

namespace OptRec.Experiments.Regression;

/// <summary>A threshold for the benchmarks whose names match a pattern with <c>*</c> and <c>?</c>.</summary>
internal sealed record PatternThreshold(string Pattern, Threshold Threshold)
{
    /// <summary>As in BenchmarkDotNet's filters, letter case makes no difference, and the parameters may be left out.</summary>
    public bool Matches(Benchmark benchmark) =>
        new[] { benchmark.Name, benchmark.FullName, benchmark.FullName.Split('(')[0] }.Any(name => Glob.Matches(Pattern, name));
}

/// <summary>Patterns with <c>*</c> and <c>?</c>, in any letter case.</summary>
internal static class Glob
{
    public static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace(@"\", @"\\", StringComparison.Ordinal), name);
}

/// <summary>What counts as a regression.</summary>
internal sealed record Criteria(Threshold Threshold)
{
    public static Criteria Default { get; } = new(Threshold.Default);

    /// <summary>Of several that match, the last counts.</summary>
    public IReadOnlyList<PatternThreshold> Patterns { get; init; } = [];

    /// <summary>A change of no more nanoseconds is ignored, whatever its ratio.</summary>
    public double FloorNanoseconds { get; init; }

    /// <summary>Whether times are only shown.</summary>
    public bool AllocationsOnly { get; init; }

    /// <summary>The growth of allocations that passes. Code that allocates by its data varies a little between runs.</summary>
    public double AllocationPercent { get; init; } = 1;

    /// <summary>The least growth that counts. Less than the smallest object is the harness's own noise.</summary>
    public double AllocationFloorBytes { get; init; } = 24;

    public bool AllocatesMore(double? baseBytes, double? headBytes) =>
        headBytes > baseBytes * (1 + (AllocationPercent / 100)) && headBytes - baseBytes >= AllocationFloorBytes;

    /// <summary>The threshold of one benchmark, raised to the floor where that is more.</summary>
    public Threshold For(Benchmark benchmark, double baseNanoseconds)
    {
        var own = Patterns.LastOrDefault(pattern => pattern.Matches(benchmark))?.Threshold ?? Threshold;
        return FloorNanoseconds > 0 ? new(Math.Max(own.Percent, 100 * FloorNanoseconds / baseNanoseconds)) : own;
    }

    /// <summary>A warning for each pattern that matches nothing, since its author relies on it.</summary>
    public IEnumerable<string> UnusedPatterns(IEnumerable<Benchmark> benchmarks) =>
        from pattern in Patterns
        where !benchmarks.Any(pattern.Matches)
        select $"--threshold-for {InputException.Quote(pattern.Pattern)} matches no benchmark. "
            + "A pattern must cover the whole name, as *Parse* does.";
}
