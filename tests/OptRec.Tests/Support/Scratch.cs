using System.Diagnostics;
using System.Text.Json;

namespace OptRec.Tests;

public sealed record Outcome(int Status, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}

/// <summary>A test class with a folder of its own, in which it can run the command.</summary>
public abstract class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("optrec-test-");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Finish(Process process) => CommandUnderTest.Finish(process);

    protected static Outcome PythonChecker(params string[] arguments) => Finish(Process.Start(
        new ProcessStartInfo("python3", [Checkout.At("examples/check_certificate.py"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!);

    protected string At(string name) => Path.Combine(folder.FullName, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), text);
        return At(name);
    }

    protected Outcome Optrec(string arguments) => Finish(Start(arguments.Split(' ')));

    /// <summary>The same without a new process, for a command that writes no file.</summary>
    protected Outcome Quickly(string arguments) => InProcess.Run(folder.FullName, arguments);

    protected Process Start(params string[] arguments) => StartIn(folder.FullName, arguments);

    protected static Process StartIn(string directory, IEnumerable<string> arguments) => CommandUnderTest.Start(directory, arguments);
}
