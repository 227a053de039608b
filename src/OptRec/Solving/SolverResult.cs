using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace OptRec;

/// <summary>What a solver says that it found. <see cref="Referee"/> checks it and works out the setup and the status.</summary>
/// <param name="Sequence">Every job once, in order.</param>
public sealed record SolverResult(ImmutableArray<int> Sequence)
{
    /// <summary>A proven lower bound on every sequence's <see cref="Instance.Cost"/>.</summary>
    public long? LowerBound { get; init; }

    /// <summary>Counts of work done, by name.</summary>
    public IReadOnlyDictionary<string, long> Counters { get; init; } = ReadOnlyDictionary<string, long>.Empty;

    /// <summary>Facts about the run, by name: what proved the bound, or where the best sequence came from.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The best cost so far, at the moments when it improved.</summary>
    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    /// <summary>The number of blocks at sampled iterations.</summary>
    public IReadOnlyList<BlockSample> BlockSamples { get; init; } = [];

    /// <summary>The rounds of an integer model with subtour cuts.</summary>
    public IReadOnlyList<CutRound> Rounds { get; init; } = [];

    /// <summary>Writes a certificate of the sequence and the bound; null unless one was asked for and the solver can give it.</summary>
    public Action<TextWriter>? WriteCertificate { get; init; }

    /// <summary>For an external program: its time without start-up and file reading, where that can be observed.</summary>
    internal double? SearchSeconds { get; init; }

    /// <summary>For an outside program: what it claimed, and how it behaved.</summary>
    internal Conduct Conduct { get; init; } = Conduct.None;
}

/// <summary>The best cost, in units, after some seconds. Under the default objective, that is the setup.</summary>
public readonly record struct TracePoint(double Seconds, long Setup);

/// <summary>The number of blocks, q, in the recombination of one iteration.</summary>
public readonly record struct BlockSample(long Iteration, int Blocks);

/// <summary>One solve of an integer model: the bound after it, in units, the cuts that it added, and the seconds so far.</summary>
public readonly record struct CutRound(long Bound, int Cuts, double Seconds);
