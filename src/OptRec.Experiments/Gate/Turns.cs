using MathNet.Numerics.Statistics;

namespace OptRec.Experiments.Gate;

/// <summary>What one pair of processes showed of one case.</summary>
/// <param name="TypicalRatio">The median of head over base in neighbouring turns, which a disturbance of some turns does not move.</param>
/// <param name="TotalRatio">Head over base in all turns together, which also holds a cost that falls in few of them.</param>
/// <param name="BaseNanoseconds">The base's median for one operation.</param>
/// <param name="BaseBytes">What the base allocated for one operation.</param>
/// <param name="HeadBytes">The same for the head.</param>
internal sealed record Round(double TypicalRatio, double TotalRatio, double BaseNanoseconds, double BaseBytes, double HeadBytes)
{
    // A clock may be too coarse for a single short call.
    private const double LeastNanoseconds = 1e-3;

    public static Round Of(List<Turn> before, List<Turn> after)
    {
        static double Each(Turn turn) => Math.Max(turn.NanosecondsEach, LeastNanoseconds);
        static double Bytes(List<Turn> turns) => (double)turns.Sum(turn => turn.Bytes) / turns.Sum(turn => turn.Operations);
        return new(
            TypicalRatio: Math.Exp(before.Zip(after, (one, other) => Math.Log(Each(other) / Each(one))).Median()),
            TotalRatio: after.Average(Each) / before.Average(Each),
            before.Select(Each).Median(), Bytes(before), Bytes(after));
    }
}

/// <summary>Lets hosts that have a case set up take turns at it, so that all meet the same state of the machine.</summary>
/// <param name="clock">The clock.</param>
/// <param name="length">How long a turn should take. A call that takes longer is a turn by itself.</param>
/// <param name="slice">How long each host's turns should take together.</param>
internal sealed class Turns(TimeProvider clock, TimeSpan length, TimeSpan slice)
{
    // The median of three survives one disturbed turn. No disturbance is large beside a long turn, so one of those is enough.
    private const int LeastTurns = 3;
    private const int MostGrowth = 64;
    private static readonly TimeSpan LongTurn = TimeSpan.FromSeconds(0.25);

    /// <summary>Each host's turns. All make the same number of calls, since a benchmark may depend on how often it has run.</summary>
    public List<Turn>[] Take(params IHost[] hosts)
    {
        var (calls, took) = Calibrate(hosts);
        var least = took >= LongTurn ? 1 : LeastTurns;
        var turns = Array.ConvertAll(hosts, _ => new List<Turn>());
        var start = clock.GetTimestamp();
        for (var number = 0; number < least || clock.GetElapsedTime(start) < hosts.Length * slice; number++)
        {
            // The order is A, B, B, A, and so on, so that a drift of the machine falls on both alike.
            var order = Enumerable.Range(0, hosts.Length);
            foreach (var side in number % 2 == 0 ? order : order.Reverse()) turns[side].Add(hosts[side].Run(calls));
        }

        return turns;
    }

    /// <summary>Warms the hosts up, and finds the calls that fill the slowest one's turn.</summary>
    private (long Calls, TimeSpan Took) Calibrate(IHost[] hosts)
    {
        // The first call compiles the benchmark, so it says little unless it is far longer than that.
        var first = Slowest(hosts, 1);
        if (first >= 4 * LongTurn && first >= length) return (1, first);

        long calls = 1;
        while (true)
        {
            var took = Slowest(hosts, calls);

            // A disturbed turn must not end the search, or every later one would be too short to time.
            if (took >= length / 2 && took < LongTurn) took = TimeSpan.FromTicks(Math.Min(took.Ticks, Slowest(hosts, calls).Ticks));
            var growth = length / TimeSpan.FromTicks(Math.Max(took.Ticks, 1));
            if (growth <= 2) return (Math.Max(1, (long)(calls * growth)), took);
            calls = (long)(calls * Math.Min(growth, MostGrowth));
        }
    }

    private TimeSpan Slowest(IHost[] hosts, long calls) => hosts.Max(host =>
    {
        var start = clock.GetTimestamp();
        host.Run(calls);
        return clock.GetElapsedTime(start);
    });
}
