namespace OptRec.Batching;

/// <summary>Keeps the best of some exchanges, if any gains.</summary>
internal sealed class BestExchange(Window window)
{
    public Exchange? Move { get; private set; }

    /// <summary>The change of the window's value that an exchange must stay below.</summary>
    public double Limit { get; private set; }

    // A gain within the rounding of doubles could be made again and again.
    public void Forget() => (Move, Limit) = (null, -Math.Max(window.TimePrice / 2, Math.Abs(window.Value) * 1e-12));

    public void Offer(in Exchange move)
    {
        var change = window.Price(move, Limit);
        if (change < Limit) (Move, Limit) = (move, change);
    }
}
