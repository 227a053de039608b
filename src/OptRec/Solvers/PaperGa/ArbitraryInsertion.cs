using OptRec.Problems;

namespace OptRec.PaperGa;

/// <summary>The paper's first population (after Yagiura and Ibaraki): jobs in random order, each put where it adds least. O(n^2).</summary>
internal sealed class ArbitraryInsertion(Instance instance, Insertion reading)
{
    // The setup from each placed job to the next.
    private readonly long[] onward = new long[instance.Jobs];
    private readonly InsertionRule? ownRule = instance.Problem.Insertion(instance);

    /// <summary>Fills <paramref name="sequence"/>. When the budget runs out, the jobs not yet placed stay in their random order.</summary>
    public void Build(Span<int> sequence, RandomSource random, Budget budget)
    {
        for (var job = 0; job < sequence.Length; job++) sequence[job] = job;
        random.Shuffle(sequence);
        if (sequence.Length < 2) return;
        if (ownRule is not null)
        {
            ownRule(sequence, budget);
            return;
        }

        var setup = instance.Matrix;
        onward[0] = setup[sequence[0], sequence[1]];
        for (var placed = 2; placed < sequence.Length && (placed % 256 != 0 || !budget.Expired); placed++)
        {
            var job = sequence[placed];
            var at = CheapestPosition(sequence[..placed], job);
            sequence[at..placed].CopyTo(sequence[(at + 1)..]);
            Array.Copy(onward, at, onward, at + 1, placed - at);
            sequence[at] = job;
            if (at > 0) onward[at - 1] = setup[sequence[at - 1], job];
            if (at < placed) onward[at] = setup[job, sequence[at + 1]];
        }
    }

    private int CheapestPosition(ReadOnlySpan<int> placed, int job)
    {
        var setup = instance.Matrix;
        var (best, least) = (0, long.MaxValue);
        for (var at = 1; at < placed.Length; at++)
        {
            var added = setup[placed[at - 1], job] + setup[job, placed[at]] - onward[at - 1];
            if (added < least) (best, least) = (at, added);
        }

        long asLast = setup[placed[^1], job], asFirst = setup[job, placed[0]];
        if (instance.IsClosed) return asLast + asFirst - setup[placed[^1], placed[0]] < least ? placed.Length : best;
        if (reading == Insertion.Literal || least <= Math.Min(asFirst, asLast)) return best;
        return asFirst <= asLast ? 0 : placed.Length;
    }
}
