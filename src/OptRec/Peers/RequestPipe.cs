using System.Collections.Concurrent;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace OptRec.Peers;

/// <summary>
/// Writes requests to a program's standard input, and tells when it has read them. It has a thread of its own, because a write blocks for
/// as long as the program does not read.
/// </summary>
internal sealed class RequestPipe : IDisposable
{
    // Linux's request for the number of unread bytes in a pipe.
    private const nuint FIONREAD = 0x541B;

    // More than a pipe holds on Windows or macOS.
    private const int PaddingBytes = 128 << 10;

    private readonly Stream pipe;
    private readonly BlockingCollection<byte[][]> requests = [];
    private int unwritten;

    public RequestPipe(Stream pipe)
    {
        this.pipe = pipe;

        // Where the pipe cannot be asked, white space fills it, so that the first request is written only once the program reads.
        if (!CanBeAsked) Send(Encoding.ASCII.GetBytes(new string(' ', PaddingBytes)));
        new Thread(WriteAll) { IsBackground = true }.Start();
    }

    /// <summary>Whether the program has taken all that was sent. A parser of JSON may leave the last line break.</summary>
    public bool IsRead => Volatile.Read(ref unwritten) == 0 && UnreadBytes() <= 1;

    private bool CanBeAsked => OperatingSystem.IsLinux() && pipe is PipeStream;

    public void Send(params byte[][] parts)
    {
        Interlocked.Increment(ref unwritten);
        requests.Add(parts);
    }

    /// <summary>Closes the pipe after the last request, which tells the program to exit.</summary>
    public void Dispose() => requests.CompleteAdding();

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Control(SafeHandle descriptor, nuint request, out int value);

    private int UnreadBytes() => CanBeAsked && Control(((PipeStream)pipe).SafePipeHandle, FIONREAD, out var bytes) == 0 ? bytes : 0;

    private void WriteAll()
    {
        foreach (var parts in requests.GetConsumingEnumerable())
        {
            if (Succeeds(() => Write(parts))) Interlocked.Decrement(ref unwritten);
        }

        Succeeds(pipe.Close);
    }

    private void Write(byte[][] parts)
    {
        foreach (var part in parts) pipe.Write(part);
        pipe.Flush();
    }

    // A program that has ended shows in the wait for its answer.
    private static bool Succeeds(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            return false;
        }
    }
}
