using System.Runtime;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;

namespace GateSubject;

// The kinds of benchmark that people write. Each throws unless the gate's host has prepared it as BenchmarkDotNet would.
[SimpleJob(RuntimeMoniker.Net48)]
[SimpleJob(RuntimeMoniker.Net80)]
public class Values
{
    public static IEnumerable<DayOfWeek> Days => [DayOfWeek.Monday];

    public static IEnumerable<object[]> Rows => [[new List<int> { 1, 2 }, 2]];

    [Params(1, 2)]
    public long Size { get; set; }

    [ParamsSource(nameof(Days))]
    public DayOfWeek Day { get; set; }

    [Benchmark]
    [Arguments("abc", 3)]
    public bool Span(ReadOnlySpan<char> text, in double length) => Check.That(text.Length == length && Size > 0 && Day == DayOfWeek.Monday);

    [Benchmark]
    [ArgumentsSource(nameof(Rows))]
    public bool Source(List<int> items, int count) => Check.That(items.Count == count && Size > 0);
}

public class Steps
{
    private bool isOpen, isFresh;

    [GlobalSetup]
    public async Task Open()
    {
        await Task.Delay(1);
        isOpen = true;
    }

    [IterationSetup]
    public void Refresh() => isFresh = new byte[1000].Length > 0;

    [Benchmark(OperationsPerInvoke = 2)]
    public byte[] UseOnce()
    {
        Check.That(isOpen && isFresh);
        isFresh = false;
        return new byte[1000];
    }

    [GlobalCleanup]
    public void Close() => Check.That(!isFresh);
}

[BenchmarkCategory("Slow")]
public class Awaited
{
    private int begun, ended;

    [Benchmark]
    public async Task AsTask()
    {
        Check.That(begun++ == ended);
        await Task.Delay(1);
        ended++;
    }

    [Benchmark]
    public async ValueTask<int> AsValueTask()
    {
        await AsTask();
        return ended;
    }

    [Benchmark]
    public IEnumerable<int> AsIterator()
    {
        yield return ended++;
    }

    [GlobalCleanup]
    public void Close() => Check.That(ended > 0);
}

[GenericTypeArguments(typeof(int))]
public class Generic<T>
{
    private readonly List<T> items = [];

    [Benchmark]
    public void Prints() => Console.Write(items.Count);
}

public class ClosedByMain<T>
{
    private readonly List<T> items = [];

    [Benchmark]
    public bool SeesWhatMainDid() => Check.That(Check.MainHasRun && items.Count == 0);
}

public class NeverClosed<T>
{
    private readonly List<T> items = [];

    [Benchmark]
    public int Count() => items.Count;
}

[Config(typeof(AllKinds))]
public class Jobs
{
    private readonly string? variable = Environment.GetEnvironmentVariable("GATE_SUBJECT");

    [Benchmark]
    public void Reports() =>
        throw new InvalidOperationException($"concurrent {GCSettings.LatencyMode != GCLatencyMode.Batch}, variable {variable},");

    private sealed class AllKinds : ManualConfig
    {
        public AllKinds() => AddJob(
            Job.Default.WithId("Plain"), Job.ShortRun.WithId("Short"),
            Job.Default.WithEnvironmentVariable("GATE_SUBJECT", "1").WithId("Variable"),
            Job.Default.WithGcServer(true).WithGcConcurrent(false).WithId("Server"),
            Job.Default.WithStrategy(RunStrategy.ColdStart).WithId("Cold"),
            Job.Default.WithRuntime(NativeAotRuntime.Net80).WithId("Native"),
            Job.Default.WithRuntime(NativeAotRuntime.Net90).WithId("Skipped"));
    }
}

public class Faulty
{
    private readonly string message = "the disk is on fire";

    [Benchmark]
    public void Throws() => throw new InvalidOperationException(message);

    [Benchmark]
    public string Reads() => File.ReadAllText(message);

    [Benchmark]
    public void Exits()
    {
        Console.WriteLine(message);
        Environment.Exit(3);
    }
}

internal static class Check
{
    public static bool MainHasRun { get; set; }

    public static bool That(bool condition) => condition ? true : throw new InvalidOperationException("The case was not prepared.");
}
