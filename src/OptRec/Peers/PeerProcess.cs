using System.Diagnostics;

namespace OptRec.Peers;

/// <summary>Runs another program in a scratch folder of its own, without a shell, and never waits on it past a deadline.</summary>
internal sealed class PeerProcess : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("optrec-");

    /// <summary>The time that a peer gets when the run has no limit.</summary>
    public static TimeSpan DefaultLimit => TimeSpan.FromMinutes(10);

    /// <summary>How often a running program's deadline is looked at.</summary>
    public static TimeSpan Poll => TimeSpan.FromMilliseconds(2);

    public string Folder => folder.FullName;

    /// <summary>When a peer is ended: a second or 10% after its limit, whichever is more.</summary>
    public static double WithGrace(double limit) => limit + Math.Max(1, limit / 10);

    /// <summary>From when it is late: 0.2 s or 5% after its limit. That leaves it a moment to notice, and to print.</summary>
    public static double LateAfter(double limit) => limit + Math.Max(0.2, limit / 20);

    /// <summary>From 1 to 2^31 - 1. Both LKH and Concorde take 0 to mean the clock.</summary>
    public static long SmallSeed(long seed) => (long)((ulong)(seed - 1) % int.MaxValue) + 1;

    /// <summary>
    /// Runs the program until it exits, or until <paramref name="stop"/> or one of the two that see its lines says so.
    /// Returns what it printed, and whether it had to be ended.
    /// </summary>
    /// <exception cref="SolverException">It crashed, or printed too much.</exception>
    public static (string Output, bool Ended) Run(
        IReadOnlyList<string> command, Func<bool> stop, Func<string, bool>? onLine = null, Action<ProcessStartInfo>? prepare = null,
        Func<string, bool>? onErrorLine = null)
    {
        var done = false;
        void EndIf(bool? wanted)
        {
            if (wanted == true) Volatile.Write(ref done, true);
        }

        var info = new ProcessStartInfo(command[0], command.Skip(1));
        prepare?.Invoke(info);
        using var child = new ChildProcess(info, line => EndIf(onLine?.Invoke(line)), line => EndIf(onErrorLine?.Invoke(line)));
        var exit = Finish(child, command[0], Wait(child, () => Volatile.Read(ref done) || stop()));
        return exit.Failure is { } failure ? throw exit.Crash(failure) : (exit.Output, exit.Status is null);
    }

    /// <summary>Gives a program no input, and waits until it exits, prints too much or is to stop. Returns whether it exited.</summary>
    public static bool Wait(ChildProcess child, Func<bool> stop)
    {
        child.Input.Close();
        while (!child.WaitForExit(Poll))
        {
            if (child.Output.IsFull || stop()) return false;
        }

        return true;
    }

    /// <summary>Ends a program if it still runs, and collects what it printed.</summary>
    public static ProgramExit Finish(ChildProcess child, string name, bool exited)
    {
        child.End();
        var isFlood = child.Output.IsFull;
        return new(name, child.Output.Take(), child.Errors.Take(), exited ? child.ExitStatus : null) { IsFlood = isFlood };
    }

    public string Write(string name, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(PathOf(name)) { NewLine = "\n" };
        write(writer);
        return PathOf(name);
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);
}
