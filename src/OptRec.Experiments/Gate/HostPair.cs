namespace OptRec.Experiments.Gate;

/// <summary>A process of the base and one of the head, alive together.</summary>
internal sealed class HostPair(IHost before, IHost after) : IDisposable
{
    public IHost Base => before;

    public IHost Head => after;

    /// <summary>One round of a case. The same seed gives both sides the same shifts in memory.</summary>
    public Round Measure(CasePair pair, Turns turns, int layoutSeed, bool headFirst)
    {
        var (baseIndex, headIndex) = (pair.Base.IndexIn(before.Listing), pair.Head.IndexIn(after.Listing));
        before.SetUp(baseIndex, layoutSeed);
        after.SetUp(headIndex, layoutSeed);
        var taken = headFirst ? turns.Take(after, before) : turns.Take(before, after);
        before.CleanUp();
        after.CleanUp();
        return headFirst ? Round.Of(taken[1], taken[0]) : Round.Of(taken[0], taken[1]);
    }

    public void Dispose()
    {
        before.Dispose();
        after.Dispose();
    }
}
