using System.Diagnostics;
using System.Text;

namespace OptRec.Tests;

/// <summary>The command as a process: this build of it, or the program that <c>OPTREC_COMMAND</c> names, such as an emulated one.</summary>
internal static class CommandUnderTest
{
    public static string? Other => Environment.GetEnvironmentVariable("OPTREC_COMMAND") is { Length: > 0 } path ? path : null;

    public static Process Start(string directory, IEnumerable<string> arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = Other is null ? [host, Path.Combine(AppContext.BaseDirectory, "OptRec.Cli.dll")] : [Other];
        var info = new ProcessStartInfo(command[0], [.. command[1..], .. arguments])
        {
            WorkingDirectory = directory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        info.Environment["OPTREC_DATA"] = Data.Folder;
        info.Environment["OPTREC_LKH"] = null;
        return Process.Start(info)!;
    }

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(2))) process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(process.ExitCode, output.Result, errors.Result);
        }
    }
}
