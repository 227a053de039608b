using OptRec.Experiments.Statistics;

namespace OptRec.Experiments.Regression;

/// <summary>What the timings of a benchmark show.</summary>
internal enum Change
{
    Same,
    Slower,
    Faster,

    /// <summary>The interval is below the threshold, but does not show whether the head is faster.</summary>
    NotSlower,
    TooNoisy,

    /// <summary>The gate's rounds ended before they could tell noise from a change.</summary>
    TooFewRounds,
}

/// <summary>The least slowdown that counts. A verdict follows from the interval alone.</summary>
internal readonly record struct Threshold(double Percent)
{
    public static Threshold Default => new(10);

    /// <summary>The largest ratio that passes.</summary>
    public double Limit => 1 + (Percent / 100);

    public Change Judge(Estimate ratio) =>
        ratio.Low > Limit ? Change.Slower
        : ratio.High < 1 / Limit ? Change.Faster
        : ratio.High > Limit ? Change.TooNoisy
        : ratio.Low >= 1 / Limit ? Change.Same
        : Change.NotSlower;
}
