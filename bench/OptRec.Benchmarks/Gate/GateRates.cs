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
        var outcomes = new List<Trial>();
        for (var number = 1; number <= trials; number++)
        {
            var trial = Run(before, after);
            outcomes.Add(trial);
            var ratios = trial.Result.Rows.Select(row => $"{Show.Number(row.Ratio.Value)} {row.Change}");
            Console.WriteLine($"Trial {number}, {Show.Time(trial.Seconds)}: {string.Join(", ", ratios)}");
        }

        var failed = outcomes.Count(trial => trial.Result.Fails);
        var undecided = outcomes.Count(trial => trial.Result.Undecided.Count > 0);
        var seconds = outcomes.ConvertAll(trial => trial.Seconds);
        Console.WriteLine($"{failed} of {trials} trials failed the gate, and {undecided} ended with a benchmark undecided.");
        Console.WriteLine($"A trial took {Show.Time(seconds.Median())} as the median, and {Show.Time(seconds.Max())} at most.");
        foreach (var rows in outcomes.SelectMany(trial => trial.Result.Rows).GroupBy(row => row.Head.Name))
            Console.WriteLine($"{rows.Key}: a median ratio of {Show.Number(rows.Select(row => row.Ratio.Value).Median())}");
        return 0;
    }

    private static Trial Run(string before, string after)
    {
        static BenchmarkProgram Program(string assembly) => new(Path.GetFullPath(assembly), Path.GetTempPath(), ["timed-gate"]);
        var folder = Directory.CreateTempSubdirectory("optrec-");
        var clock = Stopwatch.StartNew();
        var result = new TimedRounds(Program(before), Program(after), folder.FullName, new GateOptions("")).Measure(default);
        folder.Delete(recursive: true);
        return new(result, clock.Elapsed.TotalSeconds);
    }

    private sealed record Trial(Comparison Result, double Seconds);
}
