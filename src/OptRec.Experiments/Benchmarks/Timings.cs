using MathNet.Numerics.Statistics;

namespace OptRec.Experiments.Benchmarks;

/// <summary>A sample in brief: its centre, the variance of its logarithms, and its size.</summary>
internal readonly record struct Spread(double Centre, double LogVariance, int Count);

/// <summary>Nanoseconds for each iteration, launch by launch. A report without iterations gives only their spread.</summary>
internal sealed record Timings(List<double[]> Launches, Spread? Reported = null)
{
    /// <summary>From this many launches on, each counts once.</summary>
    public const int EnoughLaunches = 5;

    // A benchmark that does nothing measures 0 ns, give or take the overhead's error.
    private const double LeastNanoseconds = 0.1;

    public static Timings None { get; } = new([]);

    public double[] LaunchMedians => [.. Launches.Select(launch => Floored(launch.Median()))];

    /// <summary>Iterations of one launch share its luck with memory layout and neighbours, so launches are the better sample.</summary>
    public double[] Sample => Launches.Count >= EnoughLaunches ? LaunchMedians : [.. Launches.SelectMany(launch => launch).Select(Floored)];

    public double Median => Sample.Median();

    public Spread Spread => Reported is { } known
        ? known with { Centre = Floored(known.Centre) }
        : new(Sample.GeometricMean(), Sample.Select(value => Math.Log(value)).Variance(), Sample.Length);

    public static Timings FromSummary(double centre, double deviation, int count) =>
        new([[centre]], new Spread(centre, Math.Pow(deviation / Floored(centre), 2), count));

    public static Timings Pool(List<Timings> parts) => parts is [var only] ? only : new([.. parts.SelectMany(part => part.Launches)]);

    private static double Floored(double nanoseconds) => Math.Max(nanoseconds, LeastNanoseconds);
}
