namespace OptRec.Experiments.Gate;

/// <summary>Makes one round of one case, in processes that run nothing else.</summary>
/// <param name="before">The base.</param>
/// <param name="after">The head.</param>
/// <param name="options">The options.</param>
/// <param name="timeIsUp">Says when the round is abandoned, with a <see cref="TimeoutException"/>.</param>
internal sealed class RoundRunner(ISide before, ISide after, GateOptions options, Func<bool> timeIsUp)
{
    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(1);

    private readonly RandomSource layouts = new(options.Clock.GetTimestamp());
    private readonly Dictionary<CasePair, Deadlines> deadlines = [];

    /// <summary>Null if a side fails even while the other is not running.</summary>
    public Round? Measure(CasePair pair, bool isLong)
    {
        deadlines.TryAdd(pair, new(options.UsualTimeLimit));

        // Both sides get the same shifts in memory. The base begins the first round, which gives the head its deadlines.
        var plan = new Plan(layouts.Next(int.MaxValue), isLong, HeadFirst: pair.Rounds.Count % 2 == 1, deadlines[pair]);
        return (pair.RunsAlone ? null : Together(pair, plan)) ?? Alone(pair, plan);
    }

    /// <summary>The short turns of a case that only the head has, or null if it fails.</summary>
    public List<Turn>? MeasureAdded(SideCase added) =>
        TryRun([(added, IsBase: false)], new(0, IsLong: false, HeadFirst: false, new(options.UsualTimeLimit)), _ => { })?[0].Settled;

    /// <summary>Null after a failure. That may be the fault of the other side, so it is not yet the case's own.</summary>
    private Round? Together(CasePair pair, Plan plan)
    {
        void OnFailure(HostException failure)
        {
            pair.RunsAlone = true;
            if (failure.IsHang) pair.Hangs++;
        }

        return TryRun([(pair.Base, IsBase: true), (pair.Head, IsBase: false)], plan, OnFailure) is [var ofBase, var ofHead]
            ? Round.Of(ofBase, ofHead)
            : null;
    }

    private Round? Alone(CasePair pair, Plan plan)
    {
        Sample? Base() => TryRun([(pair.Base, IsBase: true)], plan, failure => pair.BaseFailure = failure)?[0];
        var ofBase = plan.HeadFirst ? null : Base();
        var ofHead = TryRun([(pair.Head, IsBase: false)], plan, failure => pair.HeadFailure = failure)?[0];
        if (plan.HeadFirst) ofBase = Base();
        if ((ofBase is null && pair.BaseFailure!.IsHang) || (ofHead is null && pair.HeadFailure!.IsHang)) pair.Hangs++;
        return ofBase is null || ofHead is null ? null : Round.Of(ofBase, ofHead);
    }

    private Sample[]? TryRun((SideCase Case, bool IsBase)[] sides, Plan plan, Action<HostException> onFailure)
    {
        if (timeIsUp()) throw new TimeoutException();
        List<WatchedHost> hosts = [];
        try
        {
            foreach (var (own, isBase) in sides)
            {
                if (own.ListingError is { } error) throw new HostException(error, []);
                hosts.Add(new((isBase ? before : after).Launch(own.Listed, timeIsUp), isBase, plan.Deadlines, options.Clock));
            }

            hosts.ForEach(host => host.SetUp(plan.LayoutSeed));
            var turns = new Turns([.. hosts], options.Clock, options.Arguments.IterationTime ?? TurnLength, plan.HeadFirst);
            var samples = sides[^1].Case.Listed.Job.ColdCalls is { } calls
                ? turns.FromColdStart(calls)
                : turns.InSteadyState(Array.ConvertAll(sides, side => side.Case.WarmUp), plan.IsLong);
            hosts.ForEach(host => host.CleanUp());
            return samples;
        }
        catch (HostException e)
        {
            onFailure(e);
            return null;
        }
        finally
        {
            hosts.ForEach(host => host.Dispose());
        }
    }

    private sealed record Plan(int LayoutSeed, bool IsLong, bool HeadFirst, Deadlines Deadlines);
}
