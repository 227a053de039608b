using System.IO.Compression;
using System.Text;
using OptRec.Formats;

namespace OptRec.Readers;

/// <summary>A user's file that can be read more than once: size checked, unpacked if gzip, and decoded. Every reader starts here.</summary>
internal sealed class InputFile
{
    public const long MaxBytes = 1L << 30;

    // Packed data may grow to this size freely, and beyond it by no more than the ratio. Real tables pack about 5 to 1.
    private const long FreeUnpackedBytes = 32L << 20;
    private const int MaxPackingRatio = 200;
    private const int MaxPipeBytes = 128 << 20;

    // Telling a file's format opens it several times, so one up to this size is read once and kept.
    private const int MaxKeptBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly ReadOptions options;
    private Encoding? encoding;

    private InputFile(string name, Func<Stream> openRaw, long rawLength, ReadOptions options)
    {
        (Name, open, Length, this.options) = (name, openRaw, rawLength, options);
        if (rawLength > MaxBytes) throw Error("the file is larger than the limit of 1 GiB. Split the problem.");
        if (!Head(2).AsSpan().SequenceEqual<byte>([0x1F, 0x8B])) return;
        open = () => new GZipStream(openRaw(), CompressionMode.Decompress);
        Length = MeasureUnpacked(rawLength);
    }

    public string Name { get; }

    /// <summary>The size in bytes, unpacked.</summary>
    public long Length { get; }

    /// <summary>Whether this is a zip archive (xlsx) or a compound document (xls).</summary>
    public bool IsWorkbook => Head(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    // Fresh memory costs a page fault for every 4 KB, which on a small file is most of the time that reading takes.
    private int BufferLength => Length < 1 << 18 ? 1 << 10 : 1 << 14;

    public static InputFile Open(string path, ReadOptions? options = null)
    {
        if (Directory.Exists(path)) throw new InputException($"{path}: this is a folder. Name a file.");
        try
        {
            using var stream = OpenShared(path);
            var length = stream.CanSeek ? stream.Length : 0;
            if (length > MaxKeptBytes) return new(path, () => OpenShared(path), length, options ?? new());
            if (length > 0) return FromBytes(path, Head(stream, (int)length), options);
            var bytes = ReadAtMost(stream, MaxPipeBytes)
                ?? throw new InputException($"{path}: more than 128 MiB came through a pipe. Save it as a file.");
            return FromBytes(path, bytes, options);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file. Check the path.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the file cannot be read. {e.Message}");
        }
    }

    public static InputFile FromBytes(string name, byte[] bytes, ReadOptions? options = null) =>
        new(name, () => new MemoryStream(bytes, writable: false), bytes.Length, options ?? new());

    /// <summary>The whole of a stream, or null as soon as it exceeds <paramref name="limit"/> bytes.</summary>
    public static byte[]? ReadAtMost(Stream stream, int limit)
    {
        using var copy = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; copy.Write(buffer, 0, read))
        {
            if (copy.Length + read > limit) return null;
        }

        return copy.ToArray();
    }

    public Stream OpenBytes() => open();

    public TextReader OpenText() =>
        new StreamReader(open(), encoding ??= DetectEncoding(), detectEncodingFromByteOrderMarks: true, BufferLength);

    /// <summary>The start of the text.</summary>
    public string Sample(int characters)
    {
        using var reader = OpenText();
        var buffer = new char[Math.Min(characters, Length)];
        return new string(buffer, 0, reader.ReadBlock(buffer));
    }

    /// <summary>The whole text of a kind of file that is never large.</summary>
    public string ReadAll(int maxMebibytes = 16) => Length <= (long)maxMebibytes << 20
        ? Sample(int.MaxValue)
        : throw Error($"the file is larger than the limit of {maxMebibytes} MiB for its kind. Check that it is the right file.");

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(long line, string message) => InputException.At(Name, line, message);

    public void CheckUnpackedSize(long unpacked, long packed)
    {
        if (unpacked > MaxBytes) throw Error("the file unpacks to more than the limit of 1 GiB. Split the problem.");
        if (unpacked > FreeUnpackedBytes && unpacked / MaxPackingRatio > packed)
            throw Error($"the file unpacks to over {MaxPackingRatio} times its size. If it is sound, unpack it first.");
    }

    // A spreadsheet program keeps its file open for writing.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static byte[] Head(Stream stream, int count)
    {
        var head = new byte[count];
        Array.Resize(ref head, stream.ReadAtLeast(head, count, throwOnEndOfStream: false));
        return head;
    }

    private byte[] Head(int count)
    {
        using var stream = open();
        return Head(stream, count);
    }

    private long MeasureUnpacked(long packed)
    {
        using var stream = (GZipStream)open();
        var buffer = new byte[1 << 18];
        long total = 0;
        try
        {
            for (int read; (read = stream.Read(buffer)) > 0;)
                CheckUnpackedSize(total += read, Math.Min(packed, stream.BaseStream.Position));
        }
        catch (InvalidDataException)
        {
            throw Error("the gzip data is damaged. Get the file again.");
        }

        return total;
    }

    private Encoding DetectEncoding()
    {
        var head = Head(256);
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..]) return Encoding.UTF8;
        if (options.Encoding is { } name) return Named(name);
        if (head.AsSpan().Contains((byte)0)) return WideEncoding(head);
        try
        {
            using var strict = new StreamReader(open(), new UTF8Encoding(false, throwOnInvalidBytes: true), false, BufferLength);
            var buffer = new char[BufferLength];
            while (strict.Read(buffer) > 0) continue;
            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            options.Warn?.Invoke(
                $"{Name}: the text is not UTF-8 and was read as Windows-1252. If labels look wrong, name its code page with --encoding.");
            return Named("windows-1252");
        }
    }

    // Digits and separators in UTF-16 leave every other byte zero.
    private Encoding WideEncoding(byte[] head)
    {
        int evenZeros = head.Where((b, i) => b == 0 && i % 2 == 0).Count(), oddZeros = head.AsSpan().Count((byte)0) - evenZeros;
        if (oddZeros > head.Length / 8 && evenZeros == 0) return Encoding.Unicode;
        if (evenZeros > head.Length / 8 && oddZeros == 0) return Encoding.BigEndianUnicode;
        throw Error("this is binary data. Give a TSPLIB file, a CSV or TSV table, or an xlsx workbook.");
    }

    private static Encoding Named(string name)
    {
        CodePages.Register();
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{InputException.Quote(name)} is no known encoding. Use a name such as windows-1251 or shift_jis.");
        }
    }
}
