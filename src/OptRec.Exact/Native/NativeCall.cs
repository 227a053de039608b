using System.Runtime.ExceptionServices;

namespace OptRec.Exact.Native;

/// <summary>Holds native solvers to the time limit and to Ctrl-C, although HiGHS and CBC cannot be interrupted and may overrun.</summary>
internal static class NativeCall
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(400);
    private static int running;

    /// <summary>Whether a call was given up and has not ended yet.</summary>
    public static bool AnyRunning => Volatile.Read(ref running) > 0;

    /// <summary>
    /// Runs <paramref name="work"/> on a thread of its own. When the budget ends, its token is cancelled; if it has not returned
    /// after a short grace, it is left to finish alone and the result is null. So the work must own all that it changes.
    /// </summary>
    public static T? Run<T>(Budget budget, Func<CancellationToken, T?> work, Action? onWait = null)
        where T : class
    {
        if (budget.Expired) return null;
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        var stop = new CancellationTokenSource();
        var thread = new Thread(Work, maxStackSize: 64 << 20) { IsBackground = true };
        Interlocked.Increment(ref running);
        thread.Start();
        while (!thread.Join(20))
        {
            onWait?.Invoke();
            if (!budget.Expired) continue;
            _ = stop.CancelAsync();
            if (!thread.Join(Grace)) return null;
        }

        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work(stop.Token);
            }
            catch (Exception e)
            {
                failure = ExceptionDispatchInfo.Capture(e is TypeInitializationException or DllNotFoundException
                    ? new SolverException(
                        "OR-Tools' native library could not be loaded. Install the package for this platform, or use --solver ga.")
                    : e);
            }
            finally
            {
                Interlocked.Decrement(ref running);
            }
        }
    }
}
