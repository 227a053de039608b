namespace OptRec.Experiments.Documents;

/// <summary>The range and the round ticks of an axis, in plot coordinates: the values themselves, or their logarithms.</summary>
internal sealed class AxisScale
{
    private readonly Axis axis;

    public AxisScale(Axis axis, IEnumerable<double> values)
    {
        this.axis = axis;
        double[] places = [.. values.Concat(axis.Includes).Select(Place).Where(double.IsFinite).DefaultIfEmpty(0)];
        var margin = places.Max() > places.Min() ? 0.04 * (places.Max() - places.Min()) : 0.5;
        (Low, High) = (places.Min() - margin, places.Max() + margin);
        Ticks = [.. RoundValues().Select(value => (Place: Place(value), Label: Label(value)))
            .Where(tick => tick.Place >= Low && tick.Place <= High)];
    }

    public double Low { get; }

    public double High { get; }

    public (double Place, string Label)[] Ticks { get; }

    public double Place(double value) => axis.Logarithmic ? Math.Log10(value + axis.LinearBelow) : value;

    /// <summary>How far along the axis a place lies, from 0 to 1.</summary>
    public double Fraction(double place) => (place - Low) / (High - Low);

    private static string Label(double value) =>
        Numbers.Format(value + 0.0, Math.Abs(value) is 0 or (>= 1e-4 and < 1e6) ? "0.####" : "0.#e0");

    private IEnumerable<double> RoundValues()
    {
        var span = High - Low;
        if (axis.Logarithmic && span > 0.7)
        {
            int[] factors = span < 2.7 ? [1, 2, 5] : [1];
            return Enumerable.Range((int)Math.Floor(Low), (int)span + 2)
                .Where(power => span < 8 || power % 2 == 0)
                .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
                .Where(value => value >= axis.LinearBelow).Prepend(0);
        }

        var (low, high) = axis.Logarithmic ? (Math.Pow(10, Low) - axis.LinearBelow, Math.Pow(10, High) - axis.LinearBelow) : (Low, High);
        var unit = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 7)));
        var step = unit * ((high - low) / unit / 7) switch { <= 2 => 2, <= 5 => 5, _ => 10 };
        return Enumerable.Range(0, 9).Select(i => (Math.Ceiling(low / step) + i) * step);
    }
}
