using System.Runtime.ExceptionServices;

namespace OptRec;

/// <summary>Runs numbered tasks in order on a fixed number of threads. Solvers block, which the thread pool handles badly.</summary>
internal static class Workers
{
    /// <summary>Starts no task after a cancellation or an exception; the first exception is thrown once all threads have ended.</summary>
    public static void Run(int tasks, int threads, Action<int> work, CancellationToken cancellation)
    {
        var taken = -1;
        ExceptionDispatchInfo? failure = null;
        List<Thread> others = [.. Enumerable.Range(0, Math.Max(0, Math.Min(threads, tasks) - 1)).Select(_ => new Thread(Work))];
        others.ForEach(thread => thread.Start());
        Work();
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (failure is null && !cancellation.IsCancellationRequested)
                {
                    var task = Interlocked.Increment(ref taken);
                    if (task >= tasks) return;
                    work(task);
                }
            }
            catch (Exception e)
            {
                failure ??= ExceptionDispatchInfo.Capture(e);
            }
        }
    }
}
