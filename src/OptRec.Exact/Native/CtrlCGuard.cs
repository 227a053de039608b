using System.Runtime.InteropServices;

namespace OptRec.Exact.Native;

/// <summary>
/// Keeps Ctrl-C working while CBC runs. CBC puts in a SIGINT handler of its own, several times in a solve, and OR-Tools has no
/// setting against that. So the process's handler is put back every millisecond.
/// </summary>
internal static class CtrlCGuard
{
    private const int Sigint = 2;
    private static readonly Lock Gate = new();

    // A struct sigaction, which is only handed back, with room to spare on every platform.
    private static readonly byte[] Own = new byte[512];
    private static int solves;

    public static T Around<T>(Func<T> solve)
    {
        if (OperatingSystem.IsWindows()) return solve();
        lock (Gate)
        {
            if (solves++ == 0) _ = SignalAction(Sigint, null, Own);
        }

        using var ended = new ManualResetEventSlim();
        var keeper = new Thread(() => Keep(ended)) { IsBackground = true };
        keeper.Start();
        try
        {
            return solve();
        }
        finally
        {
            ended.Set();
            keeper.Join();
            lock (Gate) solves--;
        }
    }

    private static void Keep(ManualResetEventSlim ended)
    {
        for (var last = false; !last;)
        {
            last = ended.Wait(1);
            _ = SignalAction(Sigint, Own, null);
        }
    }

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int SignalAction(int signal, byte[]? action, [Out] byte[]? previous);
}
