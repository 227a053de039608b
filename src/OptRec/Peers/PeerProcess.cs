using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace OptRec.Peers;

/// <summary>Runs another program in a scratch folder of its own, without a shell, and never waits on it past a deadline.</summary>
internal sealed class PeerProcess : IDisposable
{
    private const int MaxOutput = 16 << 20;
    private const int TailLength = 600;
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("optrec-");

    /// <summary>The time that a peer gets when the run has no limit.</summary>
    public static TimeSpan DefaultLimit => TimeSpan.FromMinutes(10);

    /// <summary>When a peer is ended: a second or 10% after its limit, whichever is more.</summary>
    public static double WithGrace(double limit) => limit + Math.Max(1, limit / 10);

    /// <summary>From 1 to 2^31 - 1. Both LKH and Concorde take 0 to mean the clock.</summary>
    public static long SmallSeed(long seed) => (long)((ulong)(seed - 1) % int.MaxValue) + 1;

    public string Folder => folder.FullName;

    public string Write(string name, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(PathOf(name)) { NewLine = "\n" };
        write(writer);
        return PathOf(name);
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>
    /// Runs the program until it exits, or until <paramref name="stop"/> or one of the two that see its lines says so.
    /// Returns what it printed, and whether it had to be ended.
    /// </summary>
    public static (string Output, bool Ended) Run(
        IReadOnlyList<string> command, Func<bool> stop, Func<string, bool>? onLine = null, Action<ProcessStartInfo>? prepare = null,
        Func<string, bool>? onErrorLine = null)
    {
        var info = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };
        prepare?.Invoke(info);
        using var process = Start(info);
        process.StandardInput.Close();
        var done = false;
        void EndIf(bool? wanted)
        {
            if (wanted == true) Volatile.Write(ref done, true);
        }

        StringBuilder output = new(), errors = new();
        Thread[] readers =
        [
            Drain(process.StandardOutput, output, line => EndIf(onLine?.Invoke(line))),
            Drain(process.StandardError, errors, line => EndIf(onErrorLine?.Invoke(line))),
        ];
        var ended = false;
        while (!ended && !process.WaitForExit(2)) ended = Volatile.Read(ref done) || output.Length >= MaxOutput || stop();
        if (ended)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        // A grandchild may keep the pipes open for ever.
        foreach (var reader in readers) reader.Join(500);
        if (output.Length >= MaxOutput) throw new SolverException($"{command[0]} printed more than 16 MiB.");
        if (!ended && process.ExitCode != 0)
        {
            throw new SolverException(
                $"{command[0]} failed with exit status {process.ExitCode}. {Tail(errors.Length > 0 ? errors : output)}".TrimEnd());
        }

        lock (output) return (output.ToString(), ended);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static string Tail(StringBuilder text)
    {
        lock (text) return text.ToString(Math.Max(0, text.Length - TailLength), Math.Min(TailLength, text.Length)).Trim();
    }

    private static Process Start(ProcessStartInfo info)
    {
        try
        {
            return Process.Start(info)!;
        }
        catch (Exception e) when (e is Win32Exception or InvalidOperationException)
        {
            throw new SolverException($"{info.FileName} could not be started. Check that it exists and is executable.");
        }
    }

    // A thread of its own, because a line's arrival time is a measurement and the thread pool would delay it.
    private static Thread Drain(StreamReader reader, StringBuilder text, Action<string> onLine)
    {
        var thread = new Thread(() =>
        {
            var buffer = new char[4096];
            var lineStart = 0;
            try
            {
                for (int read; (read = reader.Read(buffer)) > 0;)
                {
                    lock (text)
                    {
                        for (var i = 0; i < read && text.Length < MaxOutput; i++)
                        {
                            text.Append(buffer[i]);
                            if (buffer[i] != '\n') continue;
                            onLine(text.ToString(lineStart, text.Length - lineStart).TrimEnd());
                            lineStart = text.Length;
                        }
                    }
                }
            }
            catch (Exception e) when (e is IOException or ObjectDisposedException)
            {
                // The run is over and the pipe was closed under the reader.
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }
}
