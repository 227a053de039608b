namespace OptRec.Writers;

/// <summary>A time axis from 0, with ticks at round values.</summary>
internal sealed class TimeAxis
{
    private const int MostTicks = 8;

    // In minutes or seconds, people count in these steps.
    private static readonly decimal[] ClockSteps = [15, 30, 60, 120, 240, 480, 720, 1440];
    private static readonly decimal[] DecimalSteps = [1, 2, 5, 10];

    private readonly decimal span;

    public TimeAxis(decimal span, bool isSexagesimal)
    {
        this.span = span == 0 ? 1 : span;
        var least = this.span / MostTicks;
        var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)least)));
        var onClock = isSexagesimal && least > 10 && least <= ClockSteps[^1];
        Step = (onClock ? ClockSteps : DecimalSteps.Select(step => step * power)).First(step => step >= least);
    }

    public decimal Step { get; }

    public IEnumerable<decimal> Ticks => Enumerable.Range(0, (int)(span / Step) + 1).Select(tick => tick * Step);

    /// <summary>A length as a share of the axis, for CSS.</summary>
    public string Percent(decimal length) => Numbers.Format((double)(100 * length / span), "0.####") + "%";
}
