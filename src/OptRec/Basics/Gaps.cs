namespace OptRec;

/// <summary>Relative gaps.</summary>
internal static class Gaps
{
    /// <summary>The excess of a setup over a reference, in percent. Any excess over 0 is infinite.</summary>
    public static double Percent(decimal setup, decimal reference) =>
        setup == reference ? 0 : 100 * (double)(setup - reference) / (double)reference;
}
