using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>Measures two sides round by round, each round in a new pair of processes, until all is decided or the time is up.</summary>
internal sealed class TimedRounds(ISide before, ISide after, GateOptions options, CancellationToken cancellation) : IDisposable
{
    // The turns of the rounds that an alarm needs get at most this share of the time. The rest is for launches, setups and more rounds.
    private const double ShareOfTurns = 1.0 / 3;

    // A plain slowdown is not measured on, but one round decides nothing while there is time for another.
    private const int RoundsForPlainSlowdown = 2;

    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(50);

    private readonly long start = options.Clock.GetTimestamp();
    private readonly RandomSource layouts = new(options.Clock.GetTimestamp());
    private HostPair? hosts;

    private TimeSpan Elapsed => options.Clock.GetElapsedTime(start);

    public Comparison Measure()
    {
        var (baseListing, headListing) = List();
        var lineup = new Lineup(baseListing, headListing, ListBaseAgain);
        var turns = PlanTurns(lineup.Pairs.Count);
        List<Benchmark> added = [];
        try
        {
            var open = lineup.Pairs;
            for (var round = 1; open.Count > 0; round++)
            {
                RunRound(open, turns, headFirst: round % 2 == 0);
                open = open.FindAll(NeedsMore);
                options.Progress($"Round {round}: {lineup.Pairs.Count - open.Count} of {lineup.Pairs.Count} settled");
            }

            foreach (var one in lineup.Added) added.Add(MeasureAdded(one, turns));
        }
        catch (TimeoutException)
        {
            // What the finished rounds show still counts.
        }

        cancellation.ThrowIfCancellationRequested();
        return GateVerdict.Of(lineup, added, headListing, options, Elapsed);
    }

    public void Dispose() => EndHosts();

    private bool TimeIsUp() => cancellation.IsCancellationRequested || Elapsed > options.TimeLimit;

    private (Listing Base, Listing Head) List()
    {
        hosts = Launch([]);
        return (ListingOf(hosts.Base, options.Against), ListingOf(hosts.Head, TimedGate.WorkingTree));
    }

    private Listing ListBaseAgain()
    {
        using var host = before.Launch([], TimeIsUp);
        return ListingOf(host, options.Against);
    }

    private Listing ListingOf(IHost host, string side)
    {
        try
        {
            return host.Listing;
        }
        catch (HostException e)
        {
            var choices = options.Arguments.Words.Count > 0 ? "--project, --filter and the arguments after '--'" : "--project and --filter";
            throw new InputException($"The benchmarks of {side} cannot be listed: {e.Message.TrimEnd('.')}. Check {choices}.", e.Printed);
        }
        catch (TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new InputException(
                $"The time ended before the benchmarks of {side} were listed, so nothing was measured. "
                + $"They need a --time-limit of at least {GateVerdict.SecondsNeeded(Elapsed, roundsDone: 0)} s.");
        }
    }

    private Turns PlanTurns(int cases)
    {
        var rounds = Math.Max(options.Rounds, Evidence.EnoughRounds);
        var share = options.TimeLimit * ShareOfTurns / (2.0 * rounds * Math.Max(cases, 1));
        return new(options.Clock, options.Arguments.IterationTime ?? TurnLength, share < LongestSlice ? share : LongestSlice);
    }

    private bool NeedsMore(CasePair pair)
    {
        if (pair.LostRounds > 0) return !pair.IsGivenUp;
        var (row, rounds) = (pair.Row!, pair.Rounds.Count);
        if (options.Criteria.AllocationsOnly) return rounds < options.Rounds;
        return row.Change == Change.Slower
            ? rounds < Math.Min(RoundsForPlainSlowdown, options.Rounds)
            : rounds < options.Rounds || row.IsUndecided;
    }

    private void RunRound(List<CasePair> open, Turns turns, bool headFirst)
    {
        var classes = open.Select(pair => pair.Head.Listed.Class).Union(open.Select(pair => pair.Base.Listed.Class)).ToList();
        foreach (var pair in open)
        {
            if (TimeIsUp()) throw new TimeoutException();
            var seed = layouts.Next(int.MaxValue);
            var round = pair.RunsAlone ? null : MeasureTogether(pair, classes, turns, seed, headFirst);
            round ??= MeasureAlone(pair, turns, seed, headFirst);
            pair.LostRounds = round is null ? pair.LostRounds + 1 : 0;
            if (round is null) continue;
            pair.Rounds.Add(round);
            pair.Row = Evidence.Judge(pair.Base.Benchmark, pair.Head.Benchmark, pair.Rounds, options.Criteria);
        }

        EndHosts();
    }

    /// <summary>
    /// Null after a failure. That may be the fault of an earlier case or of the other side, so it is not yet the case's own.
    /// </summary>
    private Round? MeasureTogether(CasePair pair, List<string> classes, Turns turns, int seed, bool headFirst)
    {
        try
        {
            hosts ??= Launch(classes);
            return hosts.Measure(pair, turns, seed, headFirst);
        }
        catch (HostException)
        {
            EndHosts();
            pair.RunsAlone = true;
            return null;
        }
    }

    /// <summary>Null if a side fails even in a process of its own.</summary>
    private Round? MeasureAlone(CasePair pair, Turns turns, int seed, bool headFirst)
    {
        List<Turn>? Base() => RunAlone(before, pair.Base, turns, seed, failure => pair.BaseFailure = failure);
        var ofBase = headFirst ? null : Base();
        var ofHead = RunAlone(after, pair.Head, turns, seed, failure => pair.HeadFailure = failure);
        if (headFirst) ofBase = Base();
        return ofBase is null || ofHead is null ? null : Round.Of(ofBase, ofHead);
    }

    /// <summary>A new case has nothing to be compared with, but the chart needs its time.</summary>
    private Benchmark MeasureAdded(SideCase added, Turns turns) => RunAlone(after, added, turns, seed: 0, _ => { }) is { } taken
        ? added.Benchmark with { Timings = new([[.. taken.Select(turn => turn.NanosecondsEach)]]) }
        : added.Benchmark;

    private List<Turn>? RunAlone(ISide side, SideCase own, Turns turns, int seed, Action<HostException> onFailure)
    {
        if (TimeIsUp()) throw new TimeoutException();
        using var host = side.Launch([own.Listed.Class], TimeIsUp);
        try
        {
            host.SetUp(own.IndexIn(host.Listing), seed);
            var taken = turns.Take(host)[0];
            host.CleanUp();
            return taken;
        }
        catch (HostException e)
        {
            onFailure(e);
            return null;
        }
    }

    private HostPair Launch(List<string> classes) => new(before.Launch(classes, TimeIsUp), after.Launch(classes, TimeIsUp));

    private void EndHosts()
    {
        hosts?.Dispose();
        hosts = null;
    }
}
