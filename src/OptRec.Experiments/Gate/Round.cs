using MathNet.Numerics.Statistics;

namespace OptRec.Experiments.Gate;

/// <summary>What one process showed of one case.</summary>
/// <param name="Settled">Its short turns after the warm-up; or from a cold start, its first calls as one turn.</param>
/// <param name="Sustained">In a long round: its long runs. Otherwise null.</param>
internal sealed record Sample(List<Turn> Settled, List<Turn>? Sustained);

/// <summary>What one pair of processes showed of one case.</summary>
/// <param name="TypicalRatio">The median of head over base in neighbouring turns, which a disturbance of some turns does not move.</param>
/// <param name="TotalRatio">Head over base in all turns together, which also holds a cost that falls in few of them.</param>
/// <param name="SustainedRatio">The same in the long runs, which hold rare costs and what builds up. Null in a short round.</param>
/// <param name="BaseNanoseconds">The base's median for one operation.</param>
/// <param name="BaseBytes">What the base allocated for one operation.</param>
/// <param name="HeadBytes">The same for the head.</param>
internal sealed record Round(
    double TypicalRatio, double TotalRatio, double? SustainedRatio, double BaseNanoseconds, double BaseBytes, double HeadBytes)
{
    // A clock may be too coarse for a single short call.
    private const double LeastNanoseconds = 1e-3;

    public static Round Of(Sample before, Sample after)
    {
        static double Each(Turn turn) => Math.Max(turn.NanosecondsEach, LeastNanoseconds);
        static double Bytes(Turn turn) => (double)turn.Bytes / turn.Operations;
        var (allBefore, allAfter) = (Sum(before.Settled), Sum(after.Settled));
        return new(
            TypicalRatio: Math.Exp(before.Settled.Zip(after.Settled, (one, other) => Math.Log(Each(other) / Each(one))).Median()),
            TotalRatio: Each(allAfter) / Each(allBefore),
            SustainedRatio: before.Sustained is null ? null : Each(Sum(after.Sustained!)) / Each(Sum(before.Sustained)),
            before.Settled.Select(Each).Median(), Bytes(allBefore), Bytes(allAfter));
    }

    /// <summary>Several turns as one.</summary>
    public static Turn Sum(List<Turn> turns) => new(
        turns.Sum(turn => turn.Nanoseconds), turns.Sum(turn => turn.Operations), turns.Sum(turn => turn.Bytes),
        TimeSpan.FromTicks(turns.Sum(turn => turn.Length.Ticks)), turns[^1].CompiledMethods);
}
