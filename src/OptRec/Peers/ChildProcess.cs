using System.ComponentModel;
using System.Diagnostics;

namespace OptRec.Peers;

/// <summary>Another program that was started without a shell, with its three pipes. Disposing ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly Descendants? descendants;

    /// <param name="info">The program, its arguments and its environment.</param>
    /// <param name="onLine">Gets each line of its standard output.</param>
    /// <param name="onErrorLine">Gets each line of its standard error.</param>
    /// <param name="endsOrphans">Whether the processes that it leaves behind are ended with it.</param>
    /// <exception cref="SolverException">It could not be started.</exception>
    public ChildProcess(ProcessStartInfo info, Action<string>? onLine, Action<string>? onErrorLine = null, bool endsOrphans = false)
    {
        info.RedirectStandardInput = info.RedirectStandardOutput = info.RedirectStandardError = true;
        descendants = endsOrphans ? new Descendants(info) : null;
        try
        {
            process = Process.Start(info)!;
        }
        catch (Exception e) when (e is Win32Exception or InvalidOperationException)
        {
            throw new SolverException($"{info.FileName} could not be started. Check that it exists and is executable.") { Kind = null };
        }

        Output = new(process.StandardOutput, onLine);
        Errors = new(process.StandardError, onErrorLine);
    }

    public Stream Input => process.StandardInput.BaseStream;

    public OutputPipe Output { get; }

    public OutputPipe Errors { get; }

    public bool HasExited => process.HasExited;

    public int ExitStatus => process.ExitCode;

    public bool WaitForExit(TimeSpan most) => process.WaitForExit(most);

    /// <summary>Ends it if it still runs, and reads the rest of its output.</summary>
    public void End()
    {
        if (!process.HasExited) process.Kill(entireProcessTree: true);
        process.WaitForExit();
        descendants?.End();
        Output.WaitForEnd();
        Errors.WaitForEnd();
    }

    public void Dispose()
    {
        if (!process.HasExited) End();
        process.Dispose();
    }
}
