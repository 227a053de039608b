namespace OptRec;

/// <summary>The clock, the target and the cancellation of one run, started when it is created.</summary>
internal sealed class Budget(Instance instance, SolveOptions options, CancellationToken cancellation)
{
    private readonly long start = options.Clock.GetTimestamp();
    private double lastReport;

    /// <summary>For a solver that might otherwise never end.</summary>
    public static TimeSpan DefaultLimit => TimeSpan.FromSeconds(60);

    /// <summary>The target in units; -1, which no sequence reaches, when there is none.</summary>
    public long Target { get; } = options.Target is { } target ? instance.ToUnits(target) : -1;

    public CancellationToken Cancellation => cancellation;

    public double Seconds => options.Clock.GetElapsedTime(start).TotalSeconds;

    /// <summary>The time left, or null without a limit.</summary>
    public TimeSpan? Remaining => options.TimeLimit is { } limit ? TimeSpan.FromSeconds(Math.Max(0, limit.TotalSeconds - Seconds)) : null;

    public bool Expired => cancellation.IsCancellationRequested || (options.TimeLimit is { } limit && Seconds >= limit.TotalSeconds);

    /// <summary>Lets the last moments of a time limit pass, when they are too few for further work.</summary>
    public void WaitOut()
    {
        while (!Expired) Thread.Sleep(1);
    }

    public static bool IsLimit(double seconds) => seconds is > 0 and <= 1e9;

    public static TimeSpan Limit(double seconds) => IsLimit(seconds)
        ? TimeSpan.FromSeconds(seconds)
        : throw new InputException("A time limit must be a number of seconds above 0 and at most 10^9.");

    /// <summary>Tells the user how the run stands, at most once a second.</summary>
    public void Report(string stage, long? best = null, long? bound = null)
    {
        if (options.Progress is not { } progress || Seconds < lastReport + 1) return;
        lastReport = Seconds;
        string Part(string name, long? units) => units is { } known ? $", {name} {Numbers.Format(instance.CostToValue(known))}" : "";
        progress($"{Numbers.Format(lastReport, "0")} s, {stage}{Part("best", best)}{Part("bound", bound)}");
    }
}
