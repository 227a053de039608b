using System.Diagnostics;

namespace OptRec.Exact.Model;

/// <summary>
/// A back end's time limit, and whether it can have struck. A back end that is cut short may call a feasible model infeasible, so
/// "infeasible" and "optimal" count only from a solve that ended well within its limit, on the back end's own clock.
/// </summary>
internal sealed class BackendLimit
{
    // A back end may stop a little early, and reads its clock at other moments than we do.
    private const double SafeShare = 0.9;

    private readonly Func<TimeSpan> clock;

    public BackendLimit(TimeSpan? limit, Func<TimeSpan> clock) => (Limit, this.clock) = (limit, clock);

    public TimeSpan? Limit { get; }

    public bool MayHaveStruck => clock() >= Limit * SafeShare;

    public static BackendLimit OnWallClock(TimeSpan? remaining)
    {
        var start = Stopwatch.GetTimestamp();
        return new(remaining, () => Stopwatch.GetElapsedTime(start));
    }

    public static BackendLimit For(MipBackend backend, TimeSpan? remaining)
    {
        if (backend != MipBackend.Cbc) return OnWallClock(remaining);

        // CBC counts the CPU time of the whole process, which other threads use up too. The limit here only ends a solve that has
        // been abandoned, and is out of reach before that whether CBC counts from its own start or from the process's.
        static TimeSpan Used() => Environment.CpuUsage.TotalTime;
        return new((Used() + (remaining * Environment.ProcessorCount)) / SafeShare, Used);
    }
}
