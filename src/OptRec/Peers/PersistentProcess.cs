using System.Diagnostics;

namespace OptRec.Peers;

/// <summary>How a request to a persistent program ended.</summary>
internal enum ReplyEnd
{
    Done,

    /// <summary>The process exited, or printed too much.</summary>
    Broken,

    /// <summary>A process that had served before exited without reading this request, so the request is not to blame.</summary>
    Unread,

    /// <summary>The time limit and its grace passed, or the user interrupted.</summary>
    Overdue,

    /// <summary>The process never began to read.</summary>
    NeverStarted,
}

/// <summary>What a persistent program printed for one request.</summary>
/// <param name="End">How the request ended.</param>
/// <param name="Printed">The output.</param>
/// <param name="Seconds">The time from the request, or from the end of the program's start-up if that is later.</param>
/// <param name="Arrivals">When each line arrived, on the same clock.</param>
internal sealed record Reply(ReplyEnd End, ProgramExit Printed, double Seconds, IReadOnlyList<double> Arrivals);

/// <summary>One process of a persistent program, which serves one request at a time.</summary>
internal sealed class PersistentProcess : IDisposable
{
    // A program may want to write its statistics when its input ends.
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(1);

    private readonly string name;
    private readonly ChildProcess child;
    private readonly RequestPipe requests;
    private readonly ManualResetEventSlim done = new();
    private readonly List<long> arrivals = [];
    private long doneAt;
    private bool hasServed;

    /// <exception cref="SolverException">The program could not be started.</exception>
    public PersistentProcess(IReadOnlyList<string> command)
    {
        name = command[0];

        // Python holds back what it prints to a pipe, and would seem to hang.
        var info = new ProcessStartInfo(name, command.Skip(1)) { Environment = { ["PYTHONUNBUFFERED"] = "1" } };
        child = new(info, OnLine, endsOrphans: true);
        requests = new(child.Input);
    }

    /// <summary>How long a program may take before it reads its first request.</summary>
    public static TimeSpan StartUpLimit => TimeSpan.FromSeconds(30);

    /// <summary>Sends a request and waits for <c>done</c>. After any other end, the process is of no more use.</summary>
    public Reply Ask(byte[][] request, double seconds, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        done.Reset();
        requests.Send(request);
        var end = hasServed ? null : WaitForStart(ref start, cancellation);
        end ??= WaitForDone(start, seconds, cancellation);
        hasServed = true;

        double Since(long moment) => Math.Max(0, Stopwatch.GetElapsedTime(start, moment).TotalSeconds);
        var took = Since(end == ReplyEnd.Done ? doneAt : Stopwatch.GetTimestamp());
        var printed = end == ReplyEnd.Done
            ? new(name, child.Output.Take(), child.Errors.Take(), Status: null)
            : PeerProcess.Finish(child, name, child.HasExited);
        lock (arrivals)
        {
            var reply = new Reply(end.Value, printed, took, arrivals.ConvertAll(Since));
            arrivals.Clear();
            return reply;
        }
    }

    /// <summary>Ends the process at once, and returns what it has written to standard error since its last reply.</summary>
    public string Abandon() => PeerProcess.Finish(child, name, exited: false).Errors;

    public void Dispose()
    {
        requests.Dispose();
        child.WaitForExit(TimeToExit);
        child.End();
        child.Dispose();
    }

    private void OnLine(string line)
    {
        var now = Stopwatch.GetTimestamp();
        lock (arrivals) arrivals.Add(now);
        if (done.IsSet || !JsonAnswers.SaysDone(line)) return;
        doneAt = now;
        done.Set();
    }

    /// <summary>Moves the start to the last moment at which the program had not read its request. Null once it has.</summary>
    private ReplyEnd? WaitForStart(ref long start, CancellationToken cancellation)
    {
        var launched = start;
        for (var now = start; !requests.IsRead && !done.IsSet; now = Stopwatch.GetTimestamp())
        {
            start = now;
            if (child.HasExited || child.Output.IsFull || cancellation.IsCancellationRequested) return null;
            if (Stopwatch.GetElapsedTime(launched) > StartUpLimit) return ReplyEnd.NeverStarted;
            Thread.Sleep(1);
        }

        return null;
    }

    private ReplyEnd WaitForDone(long start, double seconds, CancellationToken cancellation)
    {
        while (!done.Wait(PeerProcess.Poll, CancellationToken.None))
        {
            if (child.Output.IsFull) return ReplyEnd.Broken;
            if (cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(start).TotalSeconds > seconds) return ReplyEnd.Overdue;
            if (!child.HasExited) continue;
            child.End();
            return done.IsSet ? ReplyEnd.Done : hasServed && child.ExitStatus == 0 && !requests.IsRead ? ReplyEnd.Unread : ReplyEnd.Broken;
        }

        return ReplyEnd.Done;
    }
}
