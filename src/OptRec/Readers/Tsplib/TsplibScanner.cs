namespace OptRec.Readers.Tsplib;

/// <summary>Splits a TSPLIB file into words and lines as it streams past, in constant memory.</summary>
internal sealed class TsplibScanner(InputFile file) : IDisposable
{
    private const int MaxWord = 4096;
    private const int MaxGap = 1 << 20;
    private const char EndOfFileMark = '\x1A';

    private readonly TextReader reader = file.OpenText();
    private readonly char[] buffer = new char[2 * MaxWord];
    private int at, end;
    private char previous;

    public long Line { get; private set; } = 1;

    /// <summary>Whether the next word starts like a number, and so belongs to the current section.</summary>
    public bool AtNumber => SkipSpace() && buffer[at] is (>= '0' and <= '9') or '-' or '+' or '.';

    /// <summary>Moves to the next word; false at the end of the file.</summary>
    public bool SkipSpace()
    {
        for (var skipped = 0; at < end || Fill(); at++)
        {
            var c = buffer[at];
            if (!IsSpace(c)) return true;
            if (c == '\r' || (c == '\n' && previous != '\r')) Line++;
            previous = c;
            if (++skipped > MaxGap) throw Error("over a million blank characters follow. Check that the file is sound.");
        }

        return false;
    }

    /// <summary>The word at hand; valid until the next call.</summary>
    public ReadOnlySpan<char> Word()
    {
        if (end - at < MaxWord) Fill();
        var start = at;
        while (at < end && !IsSpace(buffer[at])) at++;
        previous = 'x';
        return at - start < MaxWord
            ? buffer.AsSpan(start, at - start)
            : throw Error($"a word is longer than {MaxWord} characters. Check that the file is sound.");
    }

    /// <summary>The letters, digits and underscores at hand, in capitals.</summary>
    public string Key()
    {
        var word = Word();
        var length = 0;
        while (length < word.Length && (char.IsAsciiLetterOrDigit(word[length]) || word[length] == '_')) length++;
        at -= word.Length - length;
        return word[..length].ToString().ToUpperInvariant();
    }

    /// <summary>Takes the colon that some files put after a section's name.</summary>
    public void SkipColon()
    {
        if (SkipSpace() && buffer[at] == ':') at++;
    }

    /// <summary>The rest of the line, cut to a length that any keyword's value fits.</summary>
    public string RestOfLine()
    {
        Span<char> kept = stackalloc char[200];
        var length = 0;
        for (; (at < end || Fill()) && buffer[at] is not ('\n' or '\r'); at++, length++)
        {
            if (length < kept.Length) kept[length] = buffer[at];
            if (length > MaxGap) throw Error("the line is longer than a million characters. Check that the file is sound.");
        }

        return kept[..Math.Min(length, kept.Length)].ToString();
    }

    public InputException Error(string message) => file.Error(Line, message);

    public void Dispose() => reader.Dispose();

    private static bool IsSpace(char c) =>
        c <= ' ' ? c is ' ' or (>= '\t' and <= '\r') or EndOfFileMark : c > '~' && (char.IsWhiteSpace(c) || c == '\uFEFF');

    private bool Fill()
    {
        Array.Copy(buffer, at, buffer, 0, end - at);
        (at, end) = (0, end - at);
        end += reader.ReadBlock(buffer.AsSpan(end));
        return end > 0;
    }
}
