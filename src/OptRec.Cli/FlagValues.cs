namespace OptRec.Cli;

/// <summary>The numbers that flags take. Each is null for a text that is no such number.</summary>
internal static class FlagValues
{
    public const int MostThreads = 4096;

    public static double? Seconds(string text) => Numbers.TryParse(text, out double value) && Budget.IsLimit(value) ? value : null;

    public static decimal? Amount(string text) => Numbers.TryParse(text, out decimal value) && value >= 0 ? value : null;

    public static long? Whole(string text, long least = long.MinValue, long most = long.MaxValue) =>
        Numbers.TryParse(text, out long value) && value >= least && value <= most ? value : null;
}
