using OptRec.Peers;

namespace OptRec.Experiments.Gate;

/// <summary>Runs git and dotnet. Their failure is the user's to mend, so it is reported as bad input.</summary>
internal static class Tool
{
    public static string Git(string folder, params string[] arguments) =>
        Run(folder, ["git", "-c", "core.hooksPath=", .. arguments], () => false, []).Output;

    /// <summary>The entries of a git command's output under -z.</summary>
    public static string[] GitList(string folder, params string[] arguments) =>
        Git(folder, arguments).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null if it had to be ended.</summary>
    public static string? Dotnet(string folder, IEnumerable<string> arguments, Func<bool> stop, params (string, string)[] environment)
    {
        var (output, ended) = Run(folder, ["dotnet", .. arguments], stop, environment);
        return ended ? null : output;
    }

    private static (string Output, bool Ended) Run(
        string folder, string[] command, Func<bool> stop, (string Name, string Value)[] environment)
    {
        try
        {
            return PeerProcess.Run(command, stop, prepare: info =>
            {
                info.WorkingDirectory = folder;
                foreach (var (name, value) in environment) info.Environment[name] = value;

                // In a git hook, these would point every command at the user's own index.
                foreach (var name in (string[])["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"]) info.Environment.Remove(name);
            });
        }
        catch (SolverException e)
        {
            throw new InputException(e.Message);
        }
    }
}
