namespace OptRec.Experiments.Gate;

/// <summary>A method with its values, under one job. The full name holds the values.</summary>
internal sealed record ListedCase(string Class, string Method, string FullName)
{
    /// <summary>The place of its values among those of its method, from 0.</summary>
    public int Place { get; init; }

    /// <summary>The same among those that print alike.</summary>
    public int Ordinal { get; init; }

    public int OperationsPerCall { get; init; } = 1;

    public GateJob Job { get; init; } = GateJob.Default;

    /// <summary>What a host needs to run it. Only hosts read this.</summary>
    public string Recipe { get; init; } = "";

    /// <summary>Whether its values differ from process to process, so that each must draw its own.</summary>
    public bool IsUnsteady { get; init; }
}

/// <summary>Benchmarks that the gate cannot run as BenchmarkDotNet would.</summary>
/// <param name="Name">A case with its job, or a class.</param>
/// <param name="Reason">Why not, and what would help.</param>
/// <param name="CouldRunHere">Whether BenchmarkDotNet could run it on this machine. The gate then cannot pass without it.</param>
internal sealed record Unrunnable(string Name, string Reason, bool CouldRunHere);

/// <summary>What a side's program holds.</summary>
/// <param name="Cases">The cases.</param>
/// <param name="BrokenClasses">The error of each class whose cases could not be listed.</param>
/// <param name="Runtime">The version of .NET that runs it.</param>
internal sealed record Listing(List<ListedCase> Cases, Dictionary<string, string> BrokenClasses, Version Runtime)
{
    /// <summary>Generic classes with benchmarks that no attribute closes.</summary>
    public List<string> OpenClasses { get; init; } = [];

    public List<Unrunnable> Unrunnable { get; init; } = [];

    public List<string> Warnings { get; init; } = [];
}
