using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>Decides which case gets a round next, and of which kind, until all is decided or the time is up.</summary>
internal sealed class TimedRounds(ISide before, ISide after, GateOptions options, CancellationToken cancellation)
{
    private const int UsualRounds = 6;

    // A plain slowdown is not measured on, but one round decides nothing while there is time for another.
    private const int RoundsForPlainSlowdown = 2;

    // Without a limit from the user, a large project may take so long for each case. BenchmarkDotNet takes about that for each side.
    private static readonly TimeSpan TimeForCase = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private List<CasePair> pairs = [];
    private long start;

    private TimeSpan Elapsed => options.Clock.GetElapsedTime(start);

    public Comparison Measure()
    {
        var (baseListing, headListing) = (List(before, options.Against), List(after, TimedGate.WorkingTree));
        var lineup = new Lineup(baseListing, headListing, () => List(before, options.Against));
        var runner = new RoundRunner(before, after, options, TimeIsUp);
        pairs = Interleaved(lineup.Pairs);
        start = options.Clock.GetTimestamp();
        List<Benchmark> added = [];
        try
        {
            for (var sweep = 1; pairs.Exists(NeedsMore); sweep++) Sweep(sweep, runner);

            // A new case has nothing to be compared with, but the chart needs its time.
            foreach (var one in lineup.Added)
            {
                var times = runner.MeasureAdded(one)?.Select(turn => turn.NanosecondsEach);
                added.Add(times is null ? one.Benchmark : one.Benchmark with { Timings = new([[.. times]]) });
            }
        }
        catch (TimeoutException)
        {
            // What the finished rounds show still counts.
        }

        cancellation.ThrowIfCancellationRequested();
        return GateVerdict.Of(lineup, added, headListing, options, Elapsed);
    }

    /// <summary>One case of each class and job, then a second, so that a short time limit leaves none of them unseen.</summary>
    private static List<CasePair> Interleaved(List<CasePair> all) =>
    [
        .. all.GroupBy(pair => (pair.Head.Listed.Class, pair.Head.Listed.Job.Label))
            .SelectMany(group => group.Index())
            .OrderBy(entry => entry.Index)
            .Select(entry => entry.Item),
    ];

    private static bool IsRegression(CasePair pair) =>
        (pair.IsGivenUp && pair.FailsOnlyInHead) || (pair.HasLongRound && pair.Row is { Change: Change.Slower } or { AllocatesMore: true });

    private bool TimeIsUp()
    {
        if (cancellation.IsCancellationRequested) return true;
        if (Elapsed <= options.UsualTimeLimit) return false;
        var mayGoOn = options.TimeLimit is null && Elapsed < pairs.Count * TimeForCase;
        return !mayGoOn || pairs.Exists(IsRegression) || !pairs.Exists(NeedsMore);
    }

    private Listing List(ISide side, string name)
    {
        try
        {
            return side.List();
        }
        catch (HostException e)
        {
            var choices = options.Arguments.Words.Count > 0 ? "--project, --filter and the arguments after '--'" : "--project and --filter";
            throw new InputException($"The benchmarks of {name} cannot be listed: {e.Cause}. Check {choices}.", e.Printed);
        }
        catch (TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new InputException(
                $"The time ended before the benchmarks of {name} were listed, so nothing was measured. "
                + $"They need a --time-limit of at least {GateVerdict.SecondsNeeded(options.UsualTimeLimit, roundsDone: 0)} s.");
        }
    }

    private void Sweep(int number, RoundRunner runner)
    {
        var (open, lastTold) = (pairs.FindAll(NeedsMore), Elapsed);
        foreach (var (at, pair) in open.Index())
        {
            if (NeedsMore(pair)) Visit(pair, runner);
            if (Elapsed - lastTold < LongestSilence) continue;
            options.Progress($"Round {number}: at {at + 1} of {open.Count}");
            lastTold = Elapsed;
        }

        options.Progress($"Round {number}: {pairs.Count(pair => !NeedsMore(pair))} of {pairs.Count} settled");
    }

    /// <summary>Gives a case a round. One that looks worse gets its further rounds at once, since a sweep may take long.</summary>
    private void Visit(CasePair pair, RoundRunner runner)
    {
        do
        {
            var round = runner.Measure(pair, NeedsLongRound(pair));
            pair.LostRounds = round is null ? pair.LostRounds + 1 : 0;
            if (round is null) return;
            pair.Rounds.Add(round);
            (pair.Row, pair.RestsOnLongRounds) = Evidence.Judge(pair, options);
        }
        while (NeedsMore(pair) && pair.Rounds.Count < Evidence.EnoughRounds && LooksWorse(pair, pair.Row));
    }

    private bool LooksWorse(CasePair pair, Compared row) =>
        row.Ratio.Value > row.Threshold.Limit || Evidence.SeemsToAllocateMore(pair, options.Criteria);

    private bool NeedsMore(CasePair pair)
    {
        if (pair.IsGivenUp) return false;
        if (pair.LostRounds > 0 || pair.Row is not { } row) return true;
        var rounds = pair.Rounds.Count;
        var least = LeastRounds(pair);
        if (options.Criteria.AllocationsOnly) return rounds < least;
        if (!row.AllocatesMore && Evidence.SeemsToAllocateMore(pair, options.Criteria)) return true;
        if (row.Change == Change.Slower) return rounds < Math.Min(RoundsForPlainSlowdown, least) || !pair.HasLongRound;

        // Past the usual limit, only those go on that have not had their chance.
        return rounds < least || row.Change == Change.TooFewRounds || (row.IsUndecided && Elapsed <= options.UsualTimeLimit);
    }

    /// <summary>Fewer rounds do where none of them has come even halfway to the threshold.</summary>
    private int LeastRounds(CasePair pair)
    {
        var halfway = Math.Sqrt(pair.Row!.Threshold.Limit);
        return options.Rounds ?? (pair.Rounds.TrueForAll(round => round.TypicalRatio < halfway) ? Evidence.RoundsForSpread : UsualRounds);
    }

    /// <summary>The long round comes as soon as the short ones could give a verdict.</summary>
    private bool NeedsLongRound(CasePair pair)
    {
        if (options.Criteria.AllocationsOnly) return false;
        if (pair.HasLongRound) return pair.RestsOnLongRounds;
        return pair.Row?.Change == Change.Slower || pair.Rounds.Count + 1 >= Math.Min(options.Rounds ?? UsualRounds, Evidence.RoundsForSpread);
    }
}
