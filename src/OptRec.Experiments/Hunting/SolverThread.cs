using System.Collections.Concurrent;

namespace OptRec.Experiments.Hunting;

/// <summary>Runs a solver of this process on another thread, so that an endless loop in it cannot hold up the hunt.</summary>
internal sealed class SolverThread : IDisposable
{
    // A thread cannot be ended, so each that is left behind goes on using a core.
    private const int MostLeftBehind = 3;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromMilliseconds(200);

    private BlockingCollection<Task>? work;
    private int leftBehind;

    public bool IsStuck => leftBehind >= MostLeftBehind;

    /// <exception cref="SolverException">The solver has not ended after so many seconds.</exception>
    public Run Run(Func<CancellationToken, Run> solve, double seconds, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        var task = new Task<Run>(() => solve(token));
        (work ??= Start()).Add(task, CancellationToken.None);
        if (HasEnded(task, Budget.Limit(seconds), cancellation)) return task.GetAwaiter().GetResult();

        stop.Cancel();
        if (!HasEnded(task, TimeToStop, CancellationToken.None))
        {
            leftBehind++;
            Dispose();
        }

        throw new SolverException("The solver hangs or is too slow: it did not end at its time limit.") { Kind = FaultKind.Timeout };
    }

    public void Dispose()
    {
        work?.CompleteAdding();
        work = null;
    }

    private static bool HasEnded(Task task, TimeSpan most, CancellationToken cancellation)
    {
        try
        {
            return Task.WaitAny([task], (int)Math.Min(int.MaxValue, most.TotalMilliseconds), cancellation) == 0;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private static BlockingCollection<Task> Start()
    {
        BlockingCollection<Task> tasks = [];
        void Serve()
        {
            foreach (var task in tasks.GetConsumingEnumerable()) task.RunSynchronously();
        }

        new Thread(Serve) { IsBackground = true }.Start();
        return tasks;
    }
}
