namespace OptRec;

/// <summary>The clock, the target and the cancellation of one run, started when it is created.</summary>
internal sealed class Budget(Instance instance, SolveOptions options, CancellationToken cancellation)
{
    private readonly long start = options.Clock.GetTimestamp();
    private double lastReport;

    /// <summary>The target in units; -1, which no sequence reaches, when there is none.</summary>
    public long Target { get; } = options.Target is { } target ? instance.ToUnits(target) : -1;

    public CancellationToken Cancellation => cancellation;

    public double Seconds => options.Clock.GetElapsedTime(start).TotalSeconds;

    /// <summary>The time left, or null without a limit.</summary>
    public TimeSpan? Remaining => options.TimeLimit is { } limit ? TimeSpan.FromSeconds(Math.Max(0, limit.TotalSeconds - Seconds)) : null;

    public bool Expired => cancellation.IsCancellationRequested || (options.TimeLimit is { } limit && Seconds >= limit.TotalSeconds);

    /// <summary>The options for a later stage of the same run.</summary>
    public SolveOptions Rest => options with { TimeLimit = Remaining };

    /// <summary>Tells the user how the run stands, at most once a second.</summary>
    public void Report(string stage, long best, long? bound = null)
    {
        if (options.Progress is not { } progress || Seconds < lastReport + 1) return;
        lastReport = Seconds;
        var boundText = bound is { } units ? $", bound {Numbers.Format(instance.ToValue(units))}" : "";
        progress($"{Numbers.Format(lastReport, "0")} s, {stage}: best {Numbers.Format(instance.ToValue(best))}{boundText}");
    }
}
