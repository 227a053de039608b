using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Benchmarks.Gate;

/// <summary>Measures the error rates of <c>compare</c>, on sides that are drawn from the iterations of real results.</summary>
internal static class CompareRates
{
    private const int Benchmarks = 50;

    // From fewer iterations, two draws would be more alike than two runs are.
    private const int LeastIterations = 10;

    private static readonly double[] Slowdowns = [1.15, 1.3, 2];

    public static int Print(IEnumerable<string> paths)
    {
        var real = paths.SelectMany(path => BenchmarkResults.Read(path).Benchmarks)
            .Where(benchmark => benchmark.Timings.Sample.Length >= LeastIterations).ToList();
        InputException.Require(real.Count > 0, $"No benchmark there has {LeastIterations} iterations. Run them with --iterationCount 200.");
        Console.WriteLine($"Drawn from {real.Count} benchmarks.");
        foreach (var (iterations, comparisons) in new[] { (3, 2000), (15, 100), (100, 100) })
        {
            var random = new RandomSource(iterations);
            List<Compared> Compare(double slowdown) => BenchmarkComparison.Judge(
                [.. Enumerable.Range(0, Benchmarks).Select(_ => Draw(real[random.Next(real.Count)], iterations, slowdown, random))],
                Criteria.Default);
            static bool IsSlower(Compared row) => row.Change == Change.Slower;
            var alarms = Enumerable.Range(0, comparisons).Count(_ => Compare(1).Exists(IsSlower));
            var catches = Slowdowns.Select(slowdown =>
            {
                var rows = Enumerable.Range(0, comparisons / 10).SelectMany(_ => Compare(slowdown)).ToList();
                return $"x{Show.Number(slowdown)} caught for {Show.Share((double)rows.Count(IsSlower) / rows.Count)} of {rows.Count}";
            });
            Console.WriteLine(
                $"{iterations} iterations: a false alarm in {alarms} of {comparisons} comparisons; {string.Join("; ", catches)}");
        }

        return 0;
    }

    private static (Benchmark Base, Benchmark Head) Draw(Benchmark real, int iterations, double slowdown, RandomSource random)
    {
        var values = real.Timings.Sample;
        Benchmark Side(double factor) =>
            real with { Timings = new([[.. Enumerable.Range(0, iterations).Select(_ => factor * values[random.Next(values.Length)])]]) };
        return (Side(1), Side(slowdown));
    }
}
