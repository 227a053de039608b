using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace OptRec.Experiments.Gate;

/// <summary>The gate's end of the <see cref="Protocol"/>.</summary>
internal sealed class HostProcess : IHost
{
    private const int PollMilliseconds = 50;
    private const int LongestShownLine = 300;

    private readonly Process process;
    private readonly Func<bool> timeIsUp;
    private readonly BlockingCollection<string[]> replies = new(new ConcurrentQueue<string[]>());
    private readonly Queue<string> printed = [];
    private readonly Thread[] readers;

    public HostProcess(ProcessStartInfo info, IEnumerable<string> filters, IEnumerable<string> classes, Func<bool> timeIsUp)
    {
        this.timeIsUp = timeIsUp;
        info.RedirectStandardInput = info.RedirectStandardOutput = info.RedirectStandardError = true;
        info.StandardInputEncoding = info.StandardOutputEncoding = info.StandardErrorEncoding = new UTF8Encoding(false);
        process = Process.Start(info)!;
        readers = [StartReading(process.StandardOutput), StartReading(process.StandardError)];
        Send([Protocol.List, string.Join('\n', filters), .. classes]);
    }

    public Listing Listing => field ??= ReceiveListing();

    public void SetUp(int index, int layoutSeed) => Ask(Protocol.SetUp, index, layoutSeed);

    public Turn Run(long calls)
    {
        var figures = Array.ConvertAll(Ask(Protocol.Turn, calls)[1..], figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new(Nanoseconds: figures[0], Operations: (long)figures[1], Bytes: (long)figures[2]);
    }

    public void CleanUp() => Ask(Protocol.CleanUp);

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        JoinReaders();
        process.Dispose();
    }

    private Listing ReceiveListing()
    {
        var listing = new Listing([], [], [], new Version());
        while (true)
        {
            switch (Receive())
            {
                case [Protocol.Case, var type, var method, var name]:
                    listing.Cases.Add(new(type, method, name));
                    break;
                case [Protocol.BrokenClass, var type, var error]:
                    listing.BrokenClasses[type] = error;
                    break;
                case [Protocol.Job, var job]:
                    listing.Jobs.Add(job);
                    break;
                case [Protocol.Ready, var runtime]:
                    if (listing.Cases.Count + listing.BrokenClasses.Count == 0) throw Failure("it has no benchmark to run");
                    return listing with { Runtime = Version.Parse(runtime) };
            }
        }
    }

    private string[] Ask(params object[] request)
    {
        Send(request);
        return Receive();
    }

    private void Send(object[] request)
    {
        try
        {
            process.StandardInput.Write(Protocol.Join(request) + "\n");
        }
        catch (IOException)
        {
            // The process has ended, which the wait for its reply will show.
        }
    }

    private string[] Receive()
    {
        string[]? reply;
        while (!replies.TryTake(out reply, PollMilliseconds))
        {
            if (timeIsUp()) throw new TimeoutException();
            if (!process.HasExited) continue;
            JoinReaders();
            if (replies.Count == 0) throw Failure($"its process ended with exit status {process.ExitCode}");
        }

        return reply is [Protocol.Failed, var error] ? throw Failure(error) : reply;
    }

    private HostException Failure(string cause)
    {
        lock (printed) return new(cause, [.. printed]);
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
