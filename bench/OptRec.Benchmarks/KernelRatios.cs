using System.Diagnostics;
using OptRec.Benchmarks.Inputs;

namespace OptRec.Benchmarks;

/// <summary>
/// <c>auto</c> in plain evaluations, on the pairs of <see cref="Recorded"/>. BenchmarkDotNet times one after the other, so a neighbour
/// may slow only one. Here they take turns every few milliseconds, and each counts by its quickest round.
/// </summary>
internal static class KernelRatios
{
    private const int RoundsInARow = 4;
    private static readonly TimeSpan TimePerInstance = TimeSpan.FromSeconds(3);

    public static int Print()
    {
        Profile.Current = Profile.All.Single(profile => profile.Name == "full");
        foreach (var name in Workloads.Names)
        {
            var instance = Workloads.Load(name);
            var pairs = ParentPairs.Recorded(instance);
            var (kernel, yardstick) = (new PairCycle("auto", instance, pairs), new PairCycle(Operators.Yardstick, instance, pairs));
            var (cross, evaluate) = (double.MaxValue, double.MaxValue);
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimePerInstance;)
            {
                cross = Math.Min(cross, QuickestRound(kernel) / pairs.Length);
                evaluate = Math.Min(evaluate, QuickestRound(yardstick) / pairs.Length);
            }

            Console.WriteLine($"{name}: {cross:F0} ns, or {cross / evaluate:F1} evaluations of {evaluate:F0} ns");
        }

        return 0;
    }

    // The first round finds the caches as the other operator left them.
    private static double QuickestRound(PairCycle cycle) => Enumerable.Range(0, RoundsInARow).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        cycle.Round();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds;
    });
}
