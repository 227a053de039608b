using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptRec.Exact.Native;

namespace OptRec.Cli;

/// <summary>
/// Ctrl-C and SIGTERM. The first asks a running solver for its best; before any solver, or a second time, it ends the process.
/// </summary>
internal static class Interrupt
{
    private static readonly CancellationTokenSource Source = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static volatile bool watched, mustFinish;

    public static void Listen()
    {
        foreach (var signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM])
        {
            Registrations.Add(PosixSignalRegistration.Create(signal, context =>
            {
                context.Cancel = true;
                if (!watched || (Source.IsCancellationRequested && !mustFinish)) Halt(ExitStatus.Interrupted);
                Source.Cancel();
            }));
        }
    }

    /// <summary>The token for work that winds up by itself when interrupted.</summary>
    /// <param name="mustWindUp">Whether the work has something to clean up, which a second Ctrl-C must not cut short.</param>
    public static CancellationToken Watch(bool mustWindUp = false)
    {
        (watched, mustFinish) = (true, mustWindUp);
        return Source.Token;
    }

    /// <summary>The status with which to leave the process.</summary>
    public static int Leave(int status)
    {
        if (Source.IsCancellationRequested)
        {
            Terminal.Note("Interrupted.");
            status = ExitStatus.Interrupted;
        }

        // All is written by now, so the native tool saves itself the millisecond that winding up the runtime takes.
        if (NativeCall.AnyRunning || !RuntimeFeature.IsDynamicCodeSupported) Halt(status);
        return status;
    }

    // An orderly exit would destroy a native solver's globals under its running thread, and crash.
    private static void Halt(int status)
    {
        if (!OperatingSystem.IsWindows()) ExitAtOnce(status);
        Environment.Exit(status);
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int status);
}
