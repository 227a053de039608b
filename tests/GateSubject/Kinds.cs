using BenchmarkDotNet.Attributes;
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

public class Faulty
{
    private readonly string message = "the disk is on fire";

    [Benchmark]
    public void Throws() => throw new InvalidOperationException(message);

    [Benchmark]
    public void Exits()
    {
        Console.WriteLine(message);
        Environment.Exit(3);
    }
}

internal static class Check
{
    public static bool That(bool condition) => condition ? true : throw new InvalidOperationException("The case was not prepared.");
}
