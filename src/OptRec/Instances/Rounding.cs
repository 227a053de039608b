namespace OptRec;

/// <summary>What rounding has done to the setups of one input.</summary>
internal sealed class Rounding
{
    // Printing a double leaves errors far below this, and they are not worth a word.
    private const decimal Noise = 1e-12m;

    // A setup that moves by more than this share of itself is no longer the one that the user gave.
    private const decimal Tolerance = 0.01m;

    private decimal earlier, latest;

    /// <summary>The most by which any setup differs from the input's.</summary>
    public decimal Error => earlier + latest < Noise ? 0 : earlier + latest;

    /// <summary>The setups that lost all but their first two digits.</summary>
    public long Spoilt { get; private set; }

    /// <summary>A length of work, rounded down to the decimals that are kept, so that rounding never makes a job late.</summary>
    public static decimal Down(decimal length) =>
        decimal.Round(length + Noise, Instance.MaxDecimals, MidpointRounding.ToNegativeInfinity);

    public void Record(decimal given, decimal kept)
    {
        var error = Math.Abs(given - kept);
        latest = Math.Max(latest, error);
        if (error > Tolerance * given && error >= Noise) Spoilt++;
    }

    /// <summary>The setups are about to be rounded once more, and the errors may add up.</summary>
    public void BeginAgain() => (earlier, latest) = (earlier + latest, 0);
}
