using System.Text;

namespace OptRec.Peers;

/// <summary>
/// Reads what a program prints, up to a limit. It has a thread of its own, because a line's arrival time is a measurement and the thread
/// pool would delay it.
/// </summary>
internal sealed class OutputPipe
{
    public const int LimitMebibytes = 16;

    private const int MaxLength = LimitMebibytes << 20;

    // A grandchild may keep the pipe open for ever.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly StringBuilder text = new();
    private readonly Thread thread;
    private int lineStart;

    /// <param name="reader">The pipe.</param>
    /// <param name="onLine">Gets each line as soon as it is whole, on the pipe's thread.</param>
    public OutputPipe(StreamReader reader, Action<string>? onLine)
    {
        thread = new(() => Read(reader, onLine)) { IsBackground = true };
        thread.Start();
    }

    /// <summary>Whether the text has reached the limit. What follows is dropped.</summary>
    public bool IsFull
    {
        get
        {
            lock (text) return text.Length >= MaxLength;
        }
    }

    /// <summary>The text since the last call. The limit then counts anew.</summary>
    public string Take()
    {
        lock (text)
        {
            var taken = text.ToString();
            text.Clear();
            lineStart = 0;
            return taken;
        }
    }

    /// <summary>Waits a moment for the rest of the output of a program that has exited.</summary>
    public void WaitForEnd() => thread.Join(Patience);

    private void Read(StreamReader reader, Action<string>? onLine)
    {
        // StreamReader would wait for more whenever a read fills its buffer, and so hold back a line that has arrived.
        var (bytes, decoder) = (new byte[1 << 14], reader.CurrentEncoding.GetDecoder());
        var characters = new char[reader.CurrentEncoding.GetMaxCharCount(bytes.Length)];
        try
        {
            for (int read; (read = reader.BaseStream.Read(bytes)) > 0;)
                Append(characters.AsSpan(0, decoder.GetChars(bytes, 0, read, characters, 0)), onLine);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            // The run is over and the pipe was closed under the reader.
        }
    }

    private void Append(ReadOnlySpan<char> characters, Action<string>? onLine)
    {
        const char ByteOrderMark = '\uFEFF';
        lock (text)
        {
            foreach (var character in characters)
            {
                if (text.Length >= MaxLength) return;
                if (character != ByteOrderMark) text.Append(character);
                if (character != '\n') continue;
                onLine?.Invoke(text.ToString(lineStart, text.Length - lineStart).TrimEnd());
                lineStart = text.Length;
            }
        }
    }
}
