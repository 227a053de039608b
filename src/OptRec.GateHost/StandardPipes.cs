using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptRec.GateHost;

/// <summary>
/// Standard input and output as bytes. A stream is some thirty methods that the runtime would compile again and again during the warm-up,
/// and so prolong it. On Unix the system is called directly.
/// </summary>
internal static class StandardPipes
{
    private const int InputDescriptor = 0, OutputDescriptor = 1;

    private static readonly Stream? Input = OperatingSystem.IsWindows() ? Console.OpenStandardInput() : null;
    private static readonly Stream? Output = OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : null;

    /// <summary>Fills the buffer from a place on, as far as there is input. Returns 0 at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe int Read(byte[] buffer, int start)
    {
        if (Input is not null) return Input.Read(buffer, start, buffer.Length - start);
        fixed (byte* first = &buffer[start])
        {
            // A signal that the benchmark handles may interrupt the call.
            nint read;
            do read = SystemRead(InputDescriptor, first, buffer.Length - start);
            while (read < 0 && WasInterrupted());
            return read < 0 ? 0 : (int)read;
        }
    }

    /// <summary>Writes the buffer from a place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Write(byte[] buffer, int start)
    {
        Output?.Write(buffer, start, buffer.Length - start);
        while (Output is null && start < buffer.Length)
        {
            fixed (byte* first = &buffer[start])
            {
                var written = SystemWrite(OutputDescriptor, first, buffer.Length - start);
                if (written < 0 && !WasInterrupted()) return;
                if (written > 0) start += (int)written;
            }
        }
    }

    private static bool WasInterrupted()
    {
        const int Eintr = 4;
        return Marshal.GetLastPInvokeError() == Eintr;
    }

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    private static extern unsafe nint SystemRead(int descriptor, byte* buffer, nint count);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern unsafe nint SystemWrite(int descriptor, byte* buffer, nint count);
}
