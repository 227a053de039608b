using System.Text;

namespace OptRec.Writers;

/// <summary>Writes a file whole or not at all: a reader, or a crash, sees the old content or the new.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void WriteBytes(string path, Action<Stream> write) => Stage(path, write, keep: true);

    /// <summary>Fails now if the file could not be written, so that the long work which produces it is not lost.</summary>
    public static void CheckWritable(string path) => Stage(path, _ => { }, keep: false);

    /// <summary>Removes what a killed process staged for this path. Only for a path that no other process may be writing.</summary>
    public static void RemoveLeftovers(string path) =>
        Array.ForEach(
            Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, $"{Path.GetFileName(path)}.{new string('?', 32)}.tmp"),
            File.Delete);

    // The runtime reports a limit on file size as an argument out of range.
    public static bool IsWriteFailure(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static InputException CannotWrite(string path, Exception cause) =>
        new($"{path}: cannot be written. {cause.Message.TrimEnd('.')}. Check the path, its permissions and the free space on its disk.");

    private static void Stage(string path, Action<Stream> write, bool keep)
    {
        InputException.Require(
            Path.GetFileName(path).Length > 0 && !Directory.Exists(path), $"'{path}' is not a file's path. Name a file.");
        var staged = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: keep);
            }

            if (keep) File.Move(staged, path, overwrite: true);
        }
        catch (Exception e) when (IsWriteFailure(e))
        {
            throw CannotWrite(path, e);
        }
        finally
        {
            if (File.Exists(staged)) File.Delete(staged);
        }
    }
}
