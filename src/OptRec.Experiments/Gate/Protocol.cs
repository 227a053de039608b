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

    /// <summary>Request: the filters. Replies with the cases of all classes, up to <see cref="Ready"/>.</summary>
    public const string ListClasses = "classes";

    /// <summary>Request: the filters. Replies with the cases that <c>Main</c> would run, up to <see cref="Ready"/>.</summary>
    public const string ListMain = "main";

    /// <summary>
    /// Request: a case's recipe, the seed of its memory layout, its mask of processors, whether the recipe's values serve, and its full
    /// name, place and ordinal. Replies <see cref="Done"/>.
    /// </summary>
    public const string SetUp = "setup";

    /// <summary>
    /// Request: a number of calls. Replies <see cref="Done"/> with their nanoseconds, operations and bytes, the nanoseconds with all
    /// setups, and the number of methods that the process has compiled.
    /// </summary>
    public const string Turn = "turn";

    /// <summary>Request. Replies <see cref="Done"/>.</summary>
    public const string CleanUp = "cleanup";

    /// <summary>
    /// Reply: a case's class, method, full name, place, ordinal, operations in a call and recipe; then its job's id, and the name and
    /// value of each of the job's facts.
    /// </summary>
    public const string Case = "case";

    /// <summary>Reply: a class whose cases could not be listed, and why.</summary>
    public const string BrokenClass = "broken";

    /// <summary>Reply: a generic class that nothing but <c>Main</c> can close.</summary>
    public const string OpenClass = "open";

    /// <summary>Reply: the runtime's version.</summary>
    public const string Ready = "ready";

    public const string Done = "done";

    /// <summary>Reply to any request: the exception.</summary>
    public const string Failed = "failed";

    /// <summary>Facts of a job that both programs know.</summary>
    public const string Runtime = "Runtime", Toolchain = "Toolchain", Strategy = "RunStrategy";

    /// <inheritdoc cref="Runtime"/>
    public const string IterationCount = "IterationCount", InvocationCount = "InvocationCount";

    /// <summary>Begins the fact for a variable of the environment.</summary>
    public const string VariablePrefix = "$";

    /// <summary>Stands for all toolchains that run a case in the program's own process.</summary>
    public const string InProcess = "InProcess";

    public static string Join(params object[] fields) => string.Join('\t', Array.ConvertAll(fields, Escape));

    public static string[] Split(string line) => Array.ConvertAll(line.Split('\t'), Regex.Unescape);

    private static string Escape(object field) => Convert.ToString(field, CultureInfo.InvariantCulture)!
        .Replace("\\", @"\\", StringComparison.Ordinal)
        .Replace("\t", @"\t", StringComparison.Ordinal)
        .Replace("\n", @"\n", StringComparison.Ordinal)
        .Replace("\r", @"\r", StringComparison.Ordinal);
}
