using System.Diagnostics;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Gate;
using OptRec.Experiments.Regression;

namespace OptRec.Benchmarks.Gate;

/// <summary>Runs the timed gate's measurement again and again on two builds of this program, and counts its verdicts.</summary>
internal static class GateRates
{
    public static int Print(string before, string after, int trials)
    {
        static BenchmarkProgram Program(string assembly) => new(Path.GetFullPath(assembly), Path.GetTempPath(), ["timed-gate"]);
        var outcomes = new List<(Comparison Result, double Seconds)>();
        for (var trial = 0; trial < trials; trial++)
        {
            var (folder, clock) = (Directory.CreateTempSubdirectory("optrec-"), Stopwatch.StartNew());
            var result = new TimedRounds(Program(before), Program(after), folder.FullName, new GateOptions("")).Measure(default);
            outcomes.Add((result, clock.Elapsed.TotalSeconds));
            folder.Delete(recursive: true);
        }

        var kernel = outcomes.SelectMany(outcome => outcome.Result.Rows)
            .Where(row => !row.Head.Name.EndsWith(".Ga", StringComparison.Ordinal));
        var seconds = outcomes.ConvertAll(outcome => outcome.Seconds);
        Console.WriteLine(
            $"{outcomes.Count(outcome => outcome.Result.Fails)} of {trials} trials failed the gate, and "
            + $"{outcomes.Count(outcome => outcome.Result.Undecided.Count > 0)} ended with a benchmark undecided. "
            + $"The kernel's median ratio was {Show.Number(kernel.Select(row => row.Ratio.Value).Median())}. "
            + $"A trial took {Show.Time(seconds.Median())} as the median, and {Show.Time(seconds.Max())} at most.");
        return 0;
    }
}
