using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>Edge assembly crossover: each child is A with one AB-cycle from B, repaired.</summary>
internal interface IEdgeAssembly
{
    /// <summary>The children made so far.</summary>
    long Tried { get; }

    /// <summary>
    /// Writes the successors of the best child that beats A and returns its cost; without such a child, returns A's cost and
    /// writes nothing. With <paramref name="diversity"/>, a gain counts for less the more diversity it costs.
    /// </summary>
    long Cross(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, RandomSource random, Span<int> child);
}
