using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;
using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Gate;

/// <summary>
/// Judges a case by its rounds. The turns of a round share their processes' luck with memory layout, so a round is one observation.
/// The estimate is a trimmed mean of the rounds' log ratios, with Tukey and McLaughlin's interval.
/// </summary>
internal static class Evidence
{
    /// <summary>
    /// The rounds that an alarm needs, unless the ratio is overwhelming. So many rounds of unchanged code all fall on one side with
    /// a chance of 0.2%, whatever the noise. A case that is undecided with fewer has not had its chance.
    /// </summary>
    public const int EnoughRounds = 9;

    /// <summary>With fewer, the rounds' spread says nothing.</summary>
    public const int RoundsForSpread = 4;

    // No layout is worth this factor in one round, nor its n-th root in each of n rounds.
    private const double OverwhelmingRatio = 3;

    // The interval is looked at after every round, so each look gets only a small part of the 5% of error.
    private const double LowerError = 0.002, UpperError = 0.01;

    // So likely a cost in few turns is measured on, although the typical turn passes.
    private const double SuspicionError = 0.1;

    // Long runs do not share the machine's moods as short turns do, so only a larger difference between the two means something.
    private const double LongRunNoise = 1.1;

    // The same where both pass, and only the word for it is at stake.
    private const double HarmlessDifference = 1.3;

    private const double TrimmedShare = 0.2;

    /// <summary>The verdict, and whether it rests on the long rounds alone.</summary>
    public static (Compared Row, bool RestsOnLongRounds) Judge(CasePair pair, GateOptions options)
    {
        var (rounds, criteria) = (pair.Rounds, options.Criteria);
        var baseTime = rounds.Select(round => round.BaseNanoseconds).Median();
        var threshold = criteria.For(pair.Head.Benchmark, baseTime);
        var ofShortTurns = ShortLogs(rounds, threshold);
        var ofLongRuns = Logs(rounds.Where(round => round.SustainedRatio is not null), round => round.SustainedRatio!.Value);
        var longRunsCount = ofLongRuns.Length > 0 && Contradicts(Math.Exp(ofLongRuns.Median()), Ratio(ofShortTurns), threshold);

        var logs = longRunsCount ? ofLongRuns : ofShortTurns;
        var ratio = Ratio(logs);
        var change = threshold.Judge(ratio);
        if (change == Change.TooNoisy && logs.Length < EnoughRounds) change = Change.TooFewRounds;
        if (change != Change.Slower && ofLongRuns.Length == 0) change = Change.TooFewRounds;

        var (baseBytes, headBytes) = (rounds.Select(round => round.BaseBytes).Median(), rounds.Select(round => round.HeadBytes).Median());
        var allocatesMore = SeemsToAllocateMore(pair, criteria) && rounds.Count >= RoundsForAllocations(options);

        static Benchmark Side(SideCase own, double time, double bytes) =>
            own.Benchmark with { Timings = new([[time]]), Bytes = (long)Math.Round(bytes) };
        var (old, now) = (Side(pair.Base, baseTime, baseBytes), Side(pair.Head, baseTime * ratio.Value, headBytes));
        return (new(old, now, ratio, PValue(logs), change, threshold, allocatesMore), longRunsCount);
    }

    /// <summary>The rounds that an alarm on allocations needs. In a few, one side's pool may have had to start a thread.</summary>
    public static int RoundsForAllocations(GateOptions options) => Math.Min(options.Rounds ?? RoundsForSpread, RoundsForSpread);

    /// <summary>Whether the rounds so far agree that a call allocates more.</summary>
    public static bool SeemsToAllocateMore(CasePair pair, Criteria criteria)
    {
        double InACall(Func<Round, double> bytes) => pair.Rounds.Select(bytes).Median() * pair.Head.Listed.OperationsPerCall;
        double[] moreBytes = [.. pair.Rounds.Select(round => round.HeadBytes - round.BaseBytes).Order()];
        return LowerEnd(moreBytes, LowerError) > 0
            && criteria.AllocatesMore(InACall(round => round.BaseBytes), InACall(round => round.HeadBytes));
    }

    private static double[] ShortLogs(List<Round> rounds, Threshold threshold)
    {
        var (typical, total) = (Logs(rounds, round => round.TypicalRatio), Logs(rounds, round => round.TotalRatio));
        var totalCounts = threshold.Judge(Ratio(typical)) != Change.Slower && Math.Exp(LowerEnd(total, SuspicionError)) > threshold.Limit;
        return totalCounts ? total : typical;
    }

    /// <summary>Whether the long runs differ from the short turns by more than noise, and in a way that bears on the verdict.</summary>
    private static bool Contradicts(double sustained, Estimate ofShortTurns, Threshold threshold)
    {
        var tolerated = Math.Max(sustained, ofShortTurns.Value) > threshold.Limit ? LongRunNoise : HarmlessDifference;
        if (Math.Abs(Math.Log(sustained / ofShortTurns.Value)) <= Math.Log(tolerated)) return false;
        var verdict = threshold.Judge(new(sustained, sustained, sustained));
        var pointsElsewhere = verdict != threshold.Judge(new(ofShortTurns.Value, ofShortTurns.Value, ofShortTurns.Value));
        return pointsElsewhere || (verdict == Change.Slower && threshold.Judge(ofShortTurns) != Change.Slower);
    }

    private static double[] Logs(IEnumerable<Round> rounds, Func<Round, double> ratio) =>
        [.. rounds.Select(ratio).Select(value => Math.Log(value)).Order()];

    private static Estimate Ratio(double[] logs)
    {
        var allowance = Math.Log(OverwhelmingRatio) / logs.Length;
        var (low, high) = (logs[0] - allowance, logs[^1] + allowance);
        var mean = TrimmedMean.Of(logs);
        if (logs.Length >= RoundsForSpread)
        {
            var bySpread = mean.Value - mean.Margin(LowerError);
            low = logs.Length >= EnoughRounds ? Math.Max(low, bySpread) : Math.Max(low, Math.Min(bySpread, 0));
            high = Math.Min(high, mean.Value + mean.Margin(UpperError));
        }

        return new(Math.Exp(mean.Value), Math.Exp(low), Math.Exp(high));
    }

    private static double LowerEnd(double[] sorted, double error) =>
        sorted.Length >= RoundsForSpread && TrimmedMean.Of(sorted) is var mean ? mean.Value - mean.Margin(error) : sorted[0];

    private static double PValue(double[] logs)
    {
        var mean = TrimmedMean.Of(logs);
        if (logs.Length < 2 || mean.Value == 0) return 1;
        return mean.StandardError == 0 ? 0 : 2 * StudentT.CDF(0, 1, mean.Freedom, -Math.Abs(mean.Value) / mean.StandardError);
    }

    private readonly record struct TrimmedMean(double Value, double StandardError, int Freedom)
    {
        public static TrimmedMean Of(double[] sorted)
        {
            var cut = (int)(TrimmedShare * (sorted.Length - 1));
            var kept = sorted[cut..^cut];
            var winsorised = sorted.Select(value => Math.Clamp(value, kept[0], kept[^1]));
            var squares = winsorised.PopulationVariance() * sorted.Length;
            return new(kept.Average(), Math.Sqrt(squares / (kept.Length * (kept.Length - 1.0))), kept.Length - 1);
        }

        public double Margin(double error) => StudentT.InvCDF(0, 1, Freedom, 1 - error) * StandardError;
    }
}
