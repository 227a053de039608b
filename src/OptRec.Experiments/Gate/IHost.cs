namespace OptRec.Experiments.Gate;

/// <summary>What some calls in a row took.</summary>
/// <param name="Nanoseconds">Their time.</param>
/// <param name="Operations">Their operations.</param>
/// <param name="Bytes">What they allocated.</param>
/// <param name="Length">The time of the whole turn, with the setup and cleanup of each iteration.</param>
/// <param name="CompiledMethods">How many methods the process has compiled since it began.</param>
internal readonly record struct Turn(double Nanoseconds, long Operations, long Bytes, TimeSpan Length, long CompiledMethods)
{
    public double NanosecondsEach => Nanoseconds / Operations;
}

/// <summary>
/// One process that runs one case when it is told to, and otherwise sleeps. Any member throws <see cref="HostException"/> if the case
/// fails or outlasts its deadline, and <see cref="TimeoutException"/> when the gate's time is up. The host is then of no more use.
/// </summary>
internal interface IHost : IDisposable
{
    void SetUp(int layoutSeed, TimeSpan deadline);

    Turn Run(long calls, TimeSpan deadline);

    void CleanUp(TimeSpan deadline);
}

/// <summary>The base or the head.</summary>
internal interface ISide
{
    /// <summary>Lists its cases, and builds what their jobs need.</summary>
    /// <exception cref="HostException">They cannot be listed.</exception>
    /// <exception cref="TimeoutException">The listing took longer than the time limit.</exception>
    Listing List();

    /// <summary>Starts a host for one case without waiting for it.</summary>
    /// <param name="listed">The case.</param>
    /// <param name="timeIsUp">Says when the host is no longer waited for.</param>
    IHost Launch(ListedCase listed, Func<bool> timeIsUp);
}

/// <summary>The user's code threw or hung, or its process ended.</summary>
/// <param name="message">The exception, or the exit status.</param>
/// <param name="printed">The last lines that the process printed.</param>
internal sealed class HostException(string message, IReadOnlyList<string> printed) : Exception(message)
{
    public IReadOnlyList<string> Printed => printed;

    public bool IsHang { get; init; }

    /// <summary>Its message, with advice if a file was not found.</summary>
    public string Cause => Advised(Message);

    public static bool IsMissingFile(string error) =>
        error.Contains(nameof(FileNotFoundException), StringComparison.Ordinal)
        || error.Contains(nameof(DirectoryNotFoundException), StringComparison.Ordinal);

    public static string Advised(string error) =>
        error.TrimEnd('.') + (IsMissingFile(error) ? ". If git ignores that file, pass it with --include PATH" : "");
}
