namespace OptRec.Experiments.Gate;

/// <summary>A case as a host lists it. The full name holds the values of its parameters.</summary>
internal sealed record ListedCase(string Class, string Method, string FullName);

/// <summary>What a host found in its program.</summary>
/// <param name="Cases">The cases, in the order by which the host knows them.</param>
/// <param name="BrokenClasses">The error of each class whose cases could not be listed.</param>
/// <param name="Jobs">The jobs that the project names.</param>
/// <param name="Runtime">The version of .NET that runs it.</param>
internal sealed record Listing(List<ListedCase> Cases, Dictionary<string, string> BrokenClasses, List<string> Jobs, Version Runtime);

/// <summary>What some calls in a row took.</summary>
internal readonly record struct Turn(double Nanoseconds, long Operations, long Bytes)
{
    public double NanosecondsEach => Nanoseconds / Operations;
}

/// <summary>
/// One process of one side, which runs a case when it is told to and otherwise sleeps. Any member may throw
/// <see cref="HostException"/> or <see cref="TimeoutException"/>, and the host is then of no more use.
/// </summary>
internal interface IHost : IDisposable
{
    /// <summary>Waits for the process to start.</summary>
    Listing Listing { get; }

    void SetUp(int index, int layoutSeed);

    Turn Run(long calls);

    void CleanUp();
}

/// <summary>The base or the head.</summary>
internal interface ISide
{
    /// <summary>Starts a host without waiting for it.</summary>
    /// <param name="classes">The classes whose cases are needed; all if this is empty.</param>
    /// <param name="timeIsUp">Says when the host is no longer waited for.</param>
    IHost Launch(IReadOnlyCollection<string> classes, Func<bool> timeIsUp);
}

/// <summary>The user's code threw, or its process ended.</summary>
/// <param name="message">The exception, or the exit status.</param>
/// <param name="printed">The last lines that the process printed.</param>
internal sealed class HostException(string message, IReadOnlyList<string> printed) : Exception(message)
{
    public IReadOnlyList<string> Printed => printed;
}
