using OptRec.Experiments.Hunting;

namespace OptRec.Experiments;

/// <summary>What a hunt tried and found.</summary>
public sealed class HuntResult
{
    internal HuntResult(IReadOnlyList<Finding> findings, Trial? largestGap, HuntTally tally) =>
        (Findings, Weakest, Tally) = (findings, largestGap, tally);

    /// <summary>Each distinct fault once, those with the fewest jobs first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The number of instances that the solver was run on, apart from those of shrinking.</summary>
    public long Trials => Tally.Trials;

    /// <summary>Where no fault was found, the run with the largest gap that mutation has bred; null if all answers were optimal.</summary>
    public Run? LargestGap => Weakest?.Run;

    internal Trial? Weakest { get; }

    internal HuntTally Tally { get; }
}
