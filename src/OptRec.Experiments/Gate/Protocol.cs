using System.Globalization;
using System.Text.RegularExpressions;

namespace OptRec.Experiments.Gate;

/// <summary>
/// What the gate and its host say to each other: a request on a line of the host's standard input, and a reply on a marked line of
/// its standard output. Benchmarks may print there too. This file is compiled into both programs.
/// </summary>
internal static class Protocol
{
    /// <summary>Begins each line that the host means for the gate.</summary>
    public const string Mark = "\u0001optrec\t";

    /// <summary>Request: the filters, then each class to look in. Without a class, all. Replies up to <see cref="Ready"/>.</summary>
    public const string List = "list";

    /// <summary>Request: a case's place in the list, and the seed of its memory layout. Replies <see cref="Done"/>.</summary>
    public const string SetUp = "setup";

    /// <summary>Request: a number of calls. Replies <see cref="Done"/> with nanoseconds, operations and bytes.</summary>
    public const string Turn = "turn";

    /// <summary>Request. Replies <see cref="Done"/>.</summary>
    public const string CleanUp = "cleanup";

    /// <summary>Reply: a case's class, method and full name.</summary>
    public const string Case = "case";

    /// <summary>Reply: a class whose cases could not be listed, and why.</summary>
    public const string BrokenClass = "broken";

    /// <summary>Reply: a job of the project's own, which the gate overrides.</summary>
    public const string Job = "job";

    /// <summary>Reply: the runtime's version.</summary>
    public const string Ready = "ready";

    public const string Done = "done";

    /// <summary>Reply to any request: the exception.</summary>
    public const string Failed = "failed";

    public static string Join(params object[] fields) => string.Join('\t', fields.Select(Escape));

    public static string[] Split(string line) => [.. line.Split('\t').Select(Regex.Unescape)];

    private static string Escape(object field) => Convert.ToString(field, CultureInfo.InvariantCulture)!
        .Replace("\\", @"\\", StringComparison.Ordinal)
        .Replace("\t", @"\t", StringComparison.Ordinal)
        .Replace("\n", @"\n", StringComparison.Ordinal)
        .Replace("\r", @"\r", StringComparison.Ordinal);
}
