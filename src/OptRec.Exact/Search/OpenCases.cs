using OptRec.Exact.Model;

namespace OptRec.Exact.Search;

/// <summary>The tours within some limits, a bound on them, and how many splits in a row have left that bound where it was.</summary>
internal sealed record Case(FlowLimit[] Limits, long Bound, int IdleSplits)
{
    // Where setups tie, a split only moves the LP to an equal solution, and splitting on would never end.
    private const int MaxIdleSplits = 2;

    public bool MaySplit => IdleSplits < MaxIdleSplits;

    public Case Within(FlowLimit limit) => new([.. Limits, limit], Bound, IdleSplits + 1);

    public Case RaisedTo(long? bound) => bound > Bound ? new Case(Limits, bound.Value, IdleSplits: 0) : this;
}

/// <summary>The cases of a proof. Every tour that beats the incumbent lies in one, so the least of their bounds holds for all.</summary>
internal sealed class OpenCases
{
    private readonly PriorityQueue<Case, (long Bound, int Shallowness)> cases = new();

    public long LeastBound => cases.Peek().Bound;

    public void Add(Case next) => cases.Enqueue(next, (next.Bound, -next.Limits.Length));

    /// <summary>The case with the least bound; of equal ones, the deepest.</summary>
    public Case TakeWeakest() => cases.Dequeue();
}
