using System.Text.RegularExpressions;
using OptRec.Cli;

namespace OptRec.Tests;

/// <summary>Runs the command in this process, which spares the half second that the runtime takes to start it.</summary>
internal static partial class InProcess
{
    // The commands share their option objects.
    private static readonly Lock OneAtATime = new();

    /// <summary>A word that names a file of the folder stands for that file. Single quotes keep words together.</summary>
    public static Outcome Run(string folder, string commandLine)
    {
        var words = Word().Matches(commandLine).Select(word => word.Value.Replace("'", "", StringComparison.Ordinal))
            .Select(word => Path.Exists(Path.Combine(folder, word)) ? Path.Combine(folder, word) : word);
        if (CommandUnderTest.Other is not null) return CommandUnderTest.Finish(CommandUnderTest.Start(folder, words));
        using StringWriter output = new(), errors = new();
        lock (OneAtATime)
        {
            Terminal.Redirection.Value = (output, errors);
            var status = CommandLine.Run([.. words]);
            return new(status, output.ToString(), errors.ToString());
        }
    }

    [GeneratedRegex("('[^']*'|[^ '])+")]
    private static partial Regex Word();
}
