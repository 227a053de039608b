namespace OptRec.Batching;

/// <summary>A whole schedule's cost and end. Of two with equal cost, the one that ends sooner has less setup, and is better.</summary>
internal readonly record struct Merit(long Cost, long Clock)
{
    public static Merit Worst => new(long.MaxValue, long.MaxValue);

    public bool Beats(Merit other) => Cost < other.Cost || (Cost == other.Cost && Clock < other.Clock);
}
