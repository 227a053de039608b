using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace OptRec.Benchmarks;

/// <summary>How many cases are run, and for how long. The breadth is 0, 1 or 2.</summary>
internal sealed record Profile(string Name, int Breadth, Job Job)
{
    public static IReadOnlyList<Profile> All { get; } =
    [
        new("quick", 1, OwnProcess(Timed(warmups: 1, iterations: 10, milliseconds: 15))),
        new("full", 2, OwnProcess(Timed(warmups: 2, iterations: 15, milliseconds: 30))),
        new("dry", 0, InProcess(Job.Dry)),
        new("timed-gate", 0, InProcess(Timed(warmups: 1, iterations: 150, milliseconds: 2)).WithGcForce(false)),
    ];

    /// <summary>Global, because BenchmarkDotNet asks static members for the parameters.</summary>
    public static Profile Current { get; set; } = All[0];

    public T[] Choose<T>(T[] dry, T[] quick, T[] full) => new[] { dry, quick, full }[Breadth];

    // This starts at once. But BenchmarkDotNet then counts a few kilobytes of its own as the case's.
    private static Job InProcess(Job job) => job.WithToolchain(InProcessEmitToolchain.DontLogOutput).WithEvaluateOverhead(false);

    private static Job OwnProcess(Job job) => job.WithGcConcurrent(false).WithEnvironmentVariable("DOTNET_TieredCompilation", "0");

    private static Job Timed(int warmups, int iterations, int milliseconds) => Job.Default
        .WithWarmupCount(warmups).WithIterationCount(iterations).WithIterationTime(TimeInterval.FromMilliseconds(milliseconds))
        .WithMinInvokeCount(1).WithEvaluateOverhead(false);
}
