namespace OptRec;

/// <summary>Figures and names as people read them.</summary>
internal static class Show
{
    public const string Nothing = "n/a";
    public const string Infinite = "inf";

    public static string Value(decimal? value) => value is { } known ? Numbers.Format(known) : Nothing;

    /// <summary>Three significant digits, and no exponent.</summary>
    public static string Number(double? value) => value switch
    {
        null or double.NaN => Nothing,
        double.PositiveInfinity => Infinite,
        0 => "0",
        { } known => Numbers.Format(known, $"F{Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(known) * 1.0005)), 0, 9)}"),
    };

    public static string Time(double? seconds) => seconds switch
    {
        null or double.NaN or double.PositiveInfinity or 0 => Number(seconds),
        < 0.9995e-6 => $"{Number(seconds * 1e9)} ns",
        < 0.9995e-3 => $"{Number(seconds * 1e6)} µs",
        < 0.9995 => $"{Number(seconds * 1e3)} ms",
        _ => $"{Number(seconds)} s",
    };

    /// <summary>A gap. One that is not 0 never shows as 0.</summary>
    public static string Percent(double? percent) => percent is not { } known || !double.IsFinite(known)
        ? Number(percent)
        : $"{(Math.Abs(known) is > 0 and < 0.005 ? Number(known) : Numbers.Format(known, "0.00"))}%";

    public static string Share(double share) =>
        $"{Numbers.Format(100 * share, share is (> 0 and < 0.001) or (> 0.999 and < 1) ? "0.###" : "0.#")}%";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A name without its middle, if it is far too long for a line. A benchmark's may hold a whole text.</summary>
    public static string Brief(string name)
    {
        const int Longest = 200, Opening = 120, Ending = 50;
        return name.Length <= Longest ? name : $"{name[..Opening]}...({name.Length - Opening - Ending} more)...{name[^Ending..]}";
    }

    /// <summary>Text without the control characters that would steer a terminal, break a line or spoil XML.</summary>
    public static string Plain(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\n' or '\r' or '\t' or 0x2028 or 0x2029 => " ",
        < ' ' or (>= 0x7F and <= 0x9F) or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF => "\uFFFD",
        _ => rune.ToString(),
    }));
}
