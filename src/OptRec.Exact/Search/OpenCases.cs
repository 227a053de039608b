using OptRec.Exact.BranchCut;

namespace OptRec.Exact.Search;

/// <summary>The tours of one node of the LP's tree, and how many splits in a row have left its bound where it was.</summary>
internal sealed record Case(TreeNode Node, int IdleSplits)
{
    // Where setups tie, a split only moves the LP to an equal solution, and splitting on would never end.
    private const int MaxIdleSplits = 2;

    public bool MaySplit => IdleSplits < MaxIdleSplits;
}

/// <summary>The cases of a proof. Every tour that beats the incumbent lies in one, so the least of their bounds holds for all.</summary>
internal sealed class OpenCases
{
    private readonly PriorityQueue<Case, (long Bound, int Shallowness)> cases = new();

    public long LeastBound => cases.Peek().Node.Bound;

    public void Add(Case next) => cases.Enqueue(next, (next.Node.Bound, -next.Node.Depth));

    /// <summary>The case with the least bound; of equal ones, the deepest.</summary>
    public Case TakeWeakest() => cases.Dequeue();
}
