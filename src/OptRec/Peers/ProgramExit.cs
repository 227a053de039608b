using System.Text.RegularExpressions;

namespace OptRec.Peers;

/// <summary>What a program printed in one run, and how the run ended.</summary>
/// <param name="Program">Its name, for messages.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Errors">Its standard error.</param>
/// <param name="Status">Its exit status; null if it did not exit by itself.</param>
internal sealed partial record ProgramExit(string Program, string Output, string Errors, int? Status)
{
    public const string OutputFile = "stdout.txt";

    private const int LongestShownLine = 300, ShownCauses = 3, ShownLastLines = 3;

    /// <summary>Whether it was ended for printing too much.</summary>
    public bool IsFlood { get; init; }

    /// <summary>A crash or a flood of output, in words; otherwise null.</summary>
    public string? Failure => IsFlood ? $"{Program} printed more than {OutputPipe.LimitMebibytes} MiB."
        : Status is null or 0 ? null
        : $"{Program} failed with exit status {Status}{Signal}. {LastWords}".TrimEnd();

    /// <summary>
    /// The lines that say what went wrong. A stack trace has its message first in Java and C# and last in Python, and its frames are
    /// indented in all of them.
    /// </summary>
    public string LastWords
    {
        get
        {
            var lines = (string.IsNullOrWhiteSpace(Errors) ? Output : Errors).Split('\n').Where(line => line.Trim().Length > 0).ToList();
            var messages = lines.FindAll(line => !char.IsWhiteSpace(line[0]) || !Frame().IsMatch(line));
            var shown = messages.Index().Where(line => NamesACause().IsMatch(line.Item)).TakeLast(ShownCauses)
                .Union(messages.Index().TakeLast(ShownLastLines))
                .OrderBy(line => line.Index)
                .Select(line => line.Item.Trim());
            return string.Join(" | ", shown.Select(line => line.Length > LongestShownLine ? $"{line[..LongestShownLine]}..." : line));
        }
    }

    // A process that a signal has ended has 128 and the signal's number as its status.
    private string Signal => OperatingSystem.IsWindows() ? "" : Status switch
    {
        134 => " (aborted)",
        136 => " (arithmetic fault)",
        137 => " (killed, perhaps for lack of memory)",
        139 => " (segmentation fault)",
        _ => "",
    };

    /// <summary>Its exit status, the kind of error and the ends of its stack trace tell a crash from the program's others.</summary>
    public SolverException Crash(string message)
    {
        var lines = Errors.Split('\n');
        var frames = Array.FindAll(lines, line => Frame().IsMatch(line) && line.Any(char.IsLetter));
        var error = Array.FindLast(lines, NamesACause().IsMatch)?.Split(':')[0];
        var cause = frames.Length == 0 ? null : $"{Status}\n{error}\n{frames[0]}\n{frames[^1]}";
        return new(message) { Kind = FaultKind.Crash, Cause = cause ?? (error is null && !IsFlood ? $"{Status}" : null) };
    }

    /// <summary>The run's files together with what the program printed.</summary>
    public Transcript Transcript(IEnumerable<(string Name, Action<TextWriter> Write)> files, Func<string, string> commandIn) =>
        new([.. files, (OutputFile, writer => writer.Write(Output)), ("stderr.txt", writer => writer.Write(Errors))], commandIn);

    [GeneratedRegex(@"^\s+(at |File ""|from |\.\.\. |---\s|[\^~]+\s*$|[0-9]+: |/)")]
    private static partial Regex Frame();

    [GeneratedRegex(@"^(?=\S).*(exception|error|panic|fatal|assert|abort)", RegexOptions.IgnoreCase)]
    private static partial Regex NamesACause();
}
