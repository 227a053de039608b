namespace OptRec.Experiments.Gate;

/// <summary>
/// Lets hosts that have a case set up take turns at it, so that all meet the same state of the machine. All make the same number of calls,
/// since a benchmark may depend on how often it has run.
/// </summary>
/// <param name="hosts">The hosts.</param>
/// <param name="clock">The clock.</param>
/// <param name="length">How long a short turn should take. A call that takes longer is a turn by itself.</param>
/// <param name="lastGoesFirst">Whether the first turn is the last host's.</param>
internal sealed class Turns(WatchedHost[] hosts, TimeProvider clock, TimeSpan length, bool lastGoesFirst)
{
    private const int MostGrowth = 16;

    // A long run is cut short when it takes so many times as long as the short turns promised.
    private const int MostOverrun = 3;

    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(1);

    // A long run is asked for in pieces, so that it can be cut short, and a hang is soon seen.
    private static readonly TimeSpan Piece = TimeSpan.FromMilliseconds(20);

    private long calls = 1;
    private int taken = lastGoesFirst ? 1 : 0;

    /// <summary>Warms the hosts up and measures them in short turns; in a long round, also in long runs.</summary>
    public Sample[] InSteadyState(WarmUpRecord[] records, bool isLong)
    {
        var window = new SettledWindow(records);
        while (!window.IsComplete)
        {
            var start = clock.GetTimestamp();
            var turns = OneEach();
            window.Add(turns, calls, clock.GetElapsedTime(start));

            // The code gets quicker as it is optimised. Turns far below their length would time mostly the clock.
            var growth = length / TimeSpan.FromTicks(Math.Max(1, turns.Max(turn => turn.Length.Ticks)));
            if (growth < 2) continue;
            calls = (long)(calls * Math.Min(growth, MostGrowth));
            if (growth > MostGrowth / 2) window.Clear();
        }

        window.Record();
        var sustained = !isLong ? null : window.Call >= LongRun ? window.Turns : LongRuns(window.Turns);
        return [.. window.Turns.Select((turns, host) => new Sample(turns, sustained?[host]))];
    }

    /// <summary>The first calls of each process together, with the compiling that they cause.</summary>
    public Sample[] FromColdStart(int count)
    {
        List<Turn[]> all = [OneEach()];
        var start = clock.GetTimestamp();
        while (all.Count < count && clock.GetElapsedTime(start) < hosts.Length * LongRun) all.Add(OneEach());
        return [.. hosts.Select((_, host) => Round.Sum(all.ConvertAll(turns => turns[host]))).Select(sum => new Sample([sum], [sum]))];
    }

    private Turn[] OneEach() => InTurn(host => host.Run(calls));

    // The order is A, B, B, A, and so on, so that a drift of the machine falls on both alike.
    private T[] InTurn<T>(Func<WatchedHost, T> work)
    {
        var results = new T[hosts.Length];
        var order = Enumerable.Range(0, hosts.Length);
        foreach (var host in taken++ % 2 == 0 ? order : order.Reverse()) results[host] = work(hosts[host]);
        return results;
    }

    /// <summary>
    /// Short turns give a process's other threads time to catch up, so a queue would never fill. Here each host works without a break, one
    /// after the other.
    /// </summary>
    private List<Turn>[] LongRuns(List<Turn>[] settled)
    {
        var turn = settled.Max(turns => turns.TakeLast(Math.Max(1, turns.Count / 2)).Min(each => each.Length));
        var turnsInPiece = Math.Max(1, (long)(Piece / turn));
        var pieces = Math.Ceiling(LongRun / (turn * turnsInPiece));
        List<Turn> Run(WatchedHost host)
        {
            var start = clock.GetTimestamp();
            List<Turn> run = [];
            while (run.Count < pieces && clock.GetElapsedTime(start) < MostOverrun * LongRun) run.Add(host.Run(calls * turnsInPiece));
            return run;
        }

        return InTurn(Run);
    }
}
