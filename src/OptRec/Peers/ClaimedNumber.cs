using System.Text.RegularExpressions;

namespace OptRec.Peers;

/// <summary>A number as a program printed it. A whole number is exact. One with decimals may be rounded, or a sum of floats.</summary>
/// <param name="Text">What it printed.</param>
/// <param name="Value">Null for what is not a number.</param>
/// <param name="Rounding">Half of its last printed digit; 0 for a whole number.</param>
internal sealed partial record ClaimedNumber(string Text, decimal? Value, decimal Rounding)
{
    // Beyond any cost, and small enough to be scaled.
    private const double Huge = 1e20;

    // C and C++ print six digits, and leave out the zeros at their end.
    private const int DigitsWithExponent = 6;

    // What sums in single precision lose.
    private const decimal FloatError = 1e-6m;

    public static ClaimedNumber Parse(string text)
    {
        text = text.Trim();
        text = InThousands().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal) : text.Replace(',', '.');
        var isInfinite = text.TrimStart('-', '+').ToUpperInvariant() is "INF" or "INFINITY";
        if (isInfinite) return new(text, (decimal)(text[0] == '-' ? -Huge : Huge), 0);
        if (!Numbers.TryParse(text, out double rough)) return new(text, null, 0);
        if (Math.Abs(rough) >= Huge || !Numbers.TryParse(text, out decimal value))
            return new(text, (decimal)Math.Clamp(rough, -Huge, Huge), 0);

        var parts = text.Split('e', 'E');
        var decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        if (parts.Length == 1 && decimals == 0) return new(text, value, 0);
        var lastDigit = parts is [_, var power] && Numbers.TryParse(power, out long exponent)
            ? exponent - Math.Max(decimals, DigitsWithExponent - 1)
            : -decimals;
        return new(text, value, (decimal)(Math.Pow(10, Math.Clamp(lastDigit, -20, 20)) / 2));
    }

    /// <summary>Whether it stands for this cost, where 1 stands for so many units.</summary>
    public bool Is(long cost, long units) => Math.Abs((Value * units) - cost ?? decimal.MaxValue) <= Slack(units);

    /// <summary>The least whole cost that it can stand for.</summary>
    public decimal? Least(long units) => Value is { } value ? decimal.Ceiling((value * units) - Slack(units)) : null;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex InThousands();

    // The error of floats never excuses a whole unit.
    private decimal Slack(long units) =>
        Rounding == 0 ? 0 : Math.Max(Rounding * units, Math.Min(Math.Abs(Value ?? 0) * units * FloatError, 0.5m));
}
