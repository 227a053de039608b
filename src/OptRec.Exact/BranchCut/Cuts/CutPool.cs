namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>The cuts that have lately had a price somewhere in the tree. All threads share it.</summary>
internal sealed class CutPool
{
    // Every round of separation looks at all of them.
    private const int MostCuts = 2000;

    private readonly Lock gate = new();
    private readonly Dictionary<ulong, (Cut Cut, long LastUse)> cuts = [];
    private long clock;

    public List<Cut> All()
    {
        lock (gate) return [.. cuts.Values.Select(entry => entry.Cut)];
    }

    public void Keep(IEnumerable<Cut> useful)
    {
        lock (gate)
        {
            foreach (var cut in useful) cuts[cut.Fingerprint] = (cut, clock++);
            if (cuts.Count <= MostCuts) return;
            foreach (var (cut, _) in cuts.Values.OrderBy(entry => entry.LastUse).Take(cuts.Count / 4).ToList())
                cuts.Remove(cut.Fingerprint);
        }
    }
}
