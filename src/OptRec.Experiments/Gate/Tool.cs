using System.Diagnostics;
using OptRec.Peers;

namespace OptRec.Experiments.Gate;

/// <summary>Whether a program succeeded, and the lines that it printed.</summary>
internal sealed record ToolOutcome(bool Succeeded, List<string> Lines);

/// <summary>Runs git and dotnet. Their failure is the user's to mend, so it is reported as bad input.</summary>
internal static class Tool
{
    /// <summary>How much of a failed program's output an error shows.</summary>
    public const int ShownLines = 20;

    public static string Git(string folder, params string[] arguments)
    {
        try
        {
            return PeerProcess.Run(["git", "-c", "core.hooksPath=", .. arguments], () => false, prepare: info => Prepare(info, folder))
                .Output;
        }
        catch (SolverException e)
        {
            throw new InputException(e.Message);
        }
    }

    /// <summary>The entries of a git command's output under -z.</summary>
    public static string[] GitList(string folder, params string[] arguments) =>
        Git(folder, arguments).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public static ToolOutcome Dotnet(string folder, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        List<string> lines = [];
        bool Keep(string line)
        {
            if (line.Length > 0) lines.Add(line);
            return false;
        }

        try
        {
            PeerProcess.Run(["dotnet", .. arguments], () => cancellation.IsCancellationRequested, Keep, info => Prepare(info, folder));
            cancellation.ThrowIfCancellationRequested();
            return new(Succeeded: true, lines);
        }
        catch (SolverException e)
        {
            return new(Succeeded: false, lines.Count > 0 ? lines : [e.Message]);
        }
    }

    public static void Prepare(ProcessStartInfo info, string folder)
    {
        info.WorkingDirectory = folder;

        // In a git hook, these would point every command at the user's own index.
        foreach (var name in (string[])["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"]) info.Environment.Remove(name);
    }
}
