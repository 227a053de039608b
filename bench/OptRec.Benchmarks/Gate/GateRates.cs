using System.Diagnostics;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Gate;
using OptRec.Experiments.Regression;

namespace OptRec.Benchmarks.Gate;

/// <summary>Runs the timed gate's measurement again and again on two builds, beside a busy thread, and counts its verdicts.</summary>
internal static class GateRates
{
    // Far more than the caches hold, so that the neighbour also competes for memory.
    private const int NeighbourBytes = 64 << 20;

    public static int Print(string before, string after, int trials, double thresholdPercent)
    {
        new Thread(KeepACoreBusy) { IsBackground = true }.Start();
        var options = new GateOptions("the base") { Criteria = new(new(thresholdPercent)) };
        var outcomes = new List<Trial>();
        for (var number = 1; number <= trials; number++)
        {
            var clock = Stopwatch.StartNew();
            var result = Experiments.Gate.TimedGate.Measure(_ => Built(before), _ => Built(after), options, default);
            outcomes.Add(new(result, clock.Elapsed.TotalSeconds));
            var ratios = result.Rows.Select(row => $"{Show.Number(row.Ratio.Value)} {row.Verdict}");
            Console.WriteLine($"Trial {number}, {Show.Time(outcomes[^1].Seconds)}: {string.Join(", ", ratios)}");
        }

        var failed = outcomes.Count(trial => trial.Result.Fails);
        var undecided = outcomes.Count(trial => trial.Result.Undecided.Count > 0);
        var seconds = outcomes.ConvertAll(trial => trial.Seconds);
        Console.WriteLine($"{failed} of {trials} trials failed the gate, and {undecided} ended with a benchmark undecided.");
        Console.WriteLine($"A trial took {Show.Time(seconds.Median())} as the median, and {Show.Time(seconds.Max())} at most.");
        foreach (var rows in outcomes.SelectMany(trial => trial.Result.Rows).GroupBy(row => row.Head.Name))
        {
            var (time, ratio) = (rows.Select(row => row.Base.Median).Median() / 1e9, rows.Select(row => row.Ratio.Value).Median());
            var alarms = rows.Count(row => row.Change == Change.Slower);
            Console.WriteLine($"{rows.Key}: {Show.Time(time)}, a median ratio of {Show.Number(ratio)}, slower in {alarms}");
        }

        return 0;
    }

    private static BuiltProject Built(string assembly) => new(Path.GetFullPath(assembly), Path.GetTempPath(), Framework: null);

    private static void KeepACoreBusy()
    {
        var (memory, random) = (new byte[NeighbourBytes], new RandomSource(1));
        while (true) memory[random.Next(memory.Length)]++;
    }

    private sealed record Trial(Comparison Result, double Seconds);
}
