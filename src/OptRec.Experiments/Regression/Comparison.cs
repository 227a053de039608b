using MathNet.Numerics.Statistics;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>What the timings of a benchmark show.</summary>
internal enum Change
{
    Same,
    Slower,
    Faster,
    TooNoisy,
}

/// <summary>A benchmark that both sides ran. The ratio is head over base, and p is corrected for the number of benchmarks.</summary>
internal sealed record Compared(Benchmark Base, Benchmark Head, Estimate Ratio, double P, Change Change)
{
    // Code that allocates by its data, or now and then, varies by a few bytes in ten thousand between runs.
    private const double AllocationNoise = 0.01;

    public bool AllocatesMore => Head.Bytes > Base.Bytes * (1 + AllocationNoise);

    public bool IsRegression => Change == Change.Slower || AllocatesMore;

    public string Verdict => Change == Change.TooNoisy ? "too noisy" : Choices.Name(Change);
}

/// <summary>Two sets of benchmark results, side by side.</summary>
internal sealed class Comparison
{
    // Below this size, ranks cannot reach a corrected significance level, and a bootstrap of medians is too narrow.
    private const int RankedSample = 10;

    // A benchmark that does nothing measures 0 ns, give or take the overhead's error.
    private const double LeastNanoseconds = 0.1;

    public Comparison(BenchmarkResults before, BenchmarkResults after, double thresholdPercent)
    {
        (Head, ThresholdPercent) = (after, thresholdPercent);
        Added = [.. Names(after.Benchmarks).Except(Names(before.Benchmarks))];
        Removed = [.. Names(before.Benchmarks).Except(Names(after.Benchmarks))];
        FailedInBase = [.. Names(before.Benchmarks.Where(benchmark => benchmark.Failed))];
        FailedInHead = [.. Names(after.Benchmarks.Where(benchmark => benchmark.Failed))];
        var pairs = before.Benchmarks.Join(after.Benchmarks, b => b.Name, h => h.Name, (b, h) => (Base: b, Head: h))
            .Where(pair => !pair.Base.Failed && !pair.Head.Failed)
            .ToList();
        InputException.Require(
            pairs.Count > 0 || NewlyFailed.Any(),
            "The two sides have no successful benchmark in common, so nothing was compared. Run the same benchmarks on both.");
        var tests = pairs.ConvertAll(pair => Test(Floored(pair.Base), Floored(pair.Head)));
        var corrected = Significance.Holm(tests.ConvertAll(test => test.P));
        Rows = [.. pairs.Select(
            (pair, i) => new Compared(pair.Base, pair.Head, tests[i].Ratio, corrected[i], Judge(tests[i].Ratio, corrected[i])))];
        Warnings = before.Machines.Union(after.Machines).Count() == 1 ? [] :
        [
            "The results come from different hardware or runtimes, which may explain any change. Base: "
            + $"{string.Join("; ", before.Machines)}. "
            + $"Head: {string.Join("; ", after.Machines)}.",
        ];
    }

    public BenchmarkResults Head { get; }

    public double ThresholdPercent { get; }

    public List<Compared> Rows { get; }

    public List<string> Added { get; }

    public List<string> Removed { get; }

    public List<string> FailedInBase { get; }

    public List<string> FailedInHead { get; }

    public List<string> Warnings { get; }

    /// <summary>The benchmarks that are slower, allocate more, or ran in the base and fail now.</summary>
    public List<string> Regressions =>
        [.. Rows.Where(row => row.IsRegression).Select(row => row.Head.Name), .. NewlyFailed];

    private IEnumerable<string> NewlyFailed => FailedInHead.Except(FailedInBase).Except(Added);

    private static IEnumerable<string> Names(IEnumerable<Benchmark> benchmarks) => benchmarks.Select(benchmark => benchmark.Name);

    private static double[] Floored(Benchmark benchmark) => Array.ConvertAll(benchmark.Sample, value => Math.Max(value, LeastNanoseconds));

    private static (Estimate Ratio, double P) Test(double[] before, double[] after)
    {
        var (size, ratio) = (Math.Min(before.Length, after.Length), after.Median() / before.Median());
        if (size >= RankedSample) return (Intervals.RatioOfMedians(after, before), Significance.MannWhitney(before, after).P);
        if (size < 2) return (new(ratio, 0, double.PositiveInfinity), 1);
        var (p, margin) = Significance.Welch(Array.ConvertAll(before, Math.Log), Array.ConvertAll(after, Math.Log));
        return (new(ratio, ratio / Math.Exp(margin), ratio * Math.Exp(margin)), p);
    }

    private Change Judge(Estimate ratio, double p)
    {
        var limit = 1 + (ThresholdPercent / 100);
        if (p < Significance.Level && ratio.Value > limit) return Change.Slower;
        if (p < Significance.Level && ratio.Value < 1 / limit) return Change.Faster;
        return ratio.High <= limit && ratio.Low >= 1 / limit ? Change.Same : Change.TooNoisy;
    }
}
