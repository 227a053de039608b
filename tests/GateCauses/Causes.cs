using System.Collections.Concurrent;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;

namespace GateCauses;

// Changes on which a quick host and BenchmarkDotNet may disagree. A case is a regression exactly if its name or its job says "Worse".
[MemoryDiagnoser]
public class Compiler
{
    private readonly int[] sizes = [500, 500, 500, 500];

    [Benchmark]
    public uint WorseWithoutReadonly() => Work.HashWithLostReadonly();

    [Benchmark]
    public uint ConstBecomesReadonly() => Work.HashWithNewReadonly();

    [Benchmark]
    public int WiderParameter() => Work.Sum(sizes);
}

public class StaticState
{
    private static string? firstSize;

    [Params("Better", "Worse")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Fill() => firstSize ??= Size;

    [Benchmark]
    public int Run() => Work.Changed(500, firstSize?.Length == "Worse".Length);
}

public class LongRun
{
    private const int CallsBetweenStalls = 500_000, QueueLength = 50_000, ItemsInBatch = 1000;

    private readonly ConcurrentQueue<int> queue = [];
    private int calls, queued;

    [Benchmark]
    public int WorseByRareStall()
    {
        if (++calls % CallsBetweenStalls == 0 && Work.IsHead) Thread.Sleep(1000);
        return Work.Same(500);
    }

    /// <summary>The head's consumer takes a batch every 4 ms, which is slower than items come.</summary>
    [GlobalSetup(Target = nameof(WorseByFullQueue))]
    public void StartConsumer() => new Thread(() =>
    {
        while (true)
        {
            Thread.Sleep(4);
            for (var taken = 0; (taken < ItemsInBatch || !Work.IsHead) && queue.TryDequeue(out _); taken++)
                Interlocked.Decrement(ref queued);
        }
    })
    { IsBackground = true }.Start();

    [Benchmark]
    public void WorseByFullQueue()
    {
        while (Volatile.Read(ref queued) >= QueueLength) Thread.Sleep(1);
        Interlocked.Increment(ref queued);
        queue.Enqueue(Work.Same(500));
    }
}

[Config(typeof(ThreeJobs))]
public class Jobs
{
    private readonly bool isScalar = Environment.GetEnvironmentVariable("SCALAR") == "1";

    [Benchmark]
    public int Run() => Work.Changed(500, isScalar || Work.IsOtherBuild);

    private sealed class ThreeJobs : ManualConfig
    {
        public ThreeJobs() => AddJob(
            Job.Default.WithId("Usual"),
            Job.Default.WithEnvironmentVariable("SCALAR", "1").WithId("WorseByVariable"),
            Job.Default.WithArguments([new MsBuildArgument("/p:DefineConstants=OTHER_BUILD")]).WithId("WorseByBuild"));
    }
}

public class ClosedInMain<T>
{
    [Benchmark]
    public int Worse() => Work.Changed(500);
}

[MemoryDiagnoser]
public class Batch
{
    public byte[]? Kept { get; private set; }

    [Benchmark(OperationsPerInvoke = 1000)]
    public int WorseByAllocation()
    {
        Kept = Work.IsHead ? new byte[20_000] : null;
        return Work.Same(200_000);
    }
}

public class Hang
{
    [Benchmark]
    public int Worse()
    {
        Thread.Sleep(Work.IsHead ? Timeout.Infinite : 0);
        return Work.Same(500);
    }
}
