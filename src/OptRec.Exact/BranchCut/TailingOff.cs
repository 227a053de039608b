using OptRec.Exact.BranchCut.Cuts;

namespace OptRec.Exact.BranchCut;

/// <summary>Says when further rounds of cuts at a node no longer pay, and branching is the quicker way to close its gap.</summary>
internal sealed class TailingOff(bool atRoot)
{
    // Where new edges keep taking back what the cuts gain, the cuts have tailed off all the same.
    private const int MostRestarts = 2;

    // The last few rounds must close a share of the gap. What the root gains, every node gains, so it has more patience.
    private readonly int window = atRoot ? 5 : 2;
    private readonly double leastShare = atRoot ? 0.02 : 0.1;
    private readonly List<double> values = [];
    private int restarts;

    public bool Reached { get; private set; }

    /// <summary>Takes the LP's value before a round, and how far the incumbent lies above it.</summary>
    public void Record(double value, double gap)
    {
        // New edges lower the LP, and what it was worth without them says nothing of the cuts.
        if (values is [.., var last] && value < last - Support.Tolerance && restarts++ < MostRestarts) values.Clear();
        values.Add(value);
        Reached = values.Count > window && value - values[^(window + 1)] < leastShare * gap;
    }
}
