using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace OptRec.Experiments.Gate;

/// <summary>A process of OptRec.GateHost, and the gate's end of the <see cref="Protocol"/>.</summary>
internal sealed class HostProcess : IDisposable
{
    private const int PollMilliseconds = 50;
    private const int LongestShownLine = 300;

    private readonly Process process;
    private readonly Func<bool> timeIsUp;
    private readonly BlockingCollection<string[]> replies = new(new ConcurrentQueue<string[]>());
    private readonly Queue<string> printed = [];
    private readonly Thread[] readers;

    public HostProcess(ProcessStartInfo info, Func<bool> timeIsUp)
    {
        this.timeIsUp = timeIsUp;
        info.RedirectStandardInput = info.RedirectStandardOutput = info.RedirectStandardError = true;
        info.StandardInputEncoding = info.StandardOutputEncoding = info.StandardErrorEncoding = new UTF8Encoding(false);
        process = Process.Start(info)!;
        readers = [StartReading(process.StandardOutput), StartReading(process.StandardError)];
    }

    /// <summary>Sends a request, and returns its first reply.</summary>
    public string[] Ask(object[] request, TimeSpan deadline)
    {
        try
        {
            process.StandardInput.Write(Protocol.Join(request) + "\n");
        }
        catch (IOException)
        {
            // The process has ended, which the wait for its reply will show.
        }

        return Receive(deadline);
    }

    /// <exception cref="HostException">The host failed, or gave no reply before the deadline.</exception>
    /// <exception cref="TimeoutException">The gate's time is up.</exception>
    public string[] Receive(TimeSpan deadline)
    {
        var start = Stopwatch.GetTimestamp();
        string[]? reply;
        while (!replies.TryTake(out reply, PollMilliseconds))
        {
            if (timeIsUp()) throw new TimeoutException();
            if (Stopwatch.GetElapsedTime(start) > deadline)
                throw Failure($"it hangs: it did not return within {Show.Time(deadline.TotalSeconds)}", isHang: true);
            if (!process.HasExited) continue;
            JoinReaders();
            if (replies.Count == 0) throw Failure($"its process ended with exit status {process.ExitCode}");
        }

        return reply is [Protocol.Failed, var error] ? throw Failure(error) : reply;
    }

    public HostException Failure(string cause, bool isHang = false)
    {
        lock (printed) return new(cause, [.. printed]) { IsHang = isHang };
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        JoinReaders();
        process.Dispose();
    }

    // A grandchild may keep the pipes open for ever.
    private void JoinReaders() => Array.ForEach(readers, reader => reader.Join(10 * PollMilliseconds));

    private Thread StartReading(StreamReader output)
    {
        var thread = new Thread(() =>
        {
            try
            {
                while (output.ReadLine() is { } line) Take(line);
            }
            catch (Exception e) when (e is IOException or ObjectDisposedException)
            {
                // The host is over and the pipe was closed under the reader.
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    private void Take(string line)
    {
        if (line.StartsWith(Protocol.Mark, StringComparison.Ordinal))
        {
            replies.Add(Protocol.Split(line[Protocol.Mark.Length..]));
            return;
        }

        // A stack overflow prints one frame thousands of times, and would push its own name out.
        lock (printed)
        {
            var shown = line[..Math.Min(line.Length, LongestShownLine)].TrimEnd();
            if (shown.Length == 0 || printed.Contains(shown)) return;
            printed.Enqueue(shown);
            if (printed.Count > Tool.ShownLines) printed.Dequeue();
        }
    }
}
