namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The paper's simpler form of optimal recombination: write and evaluate all 2^q children, O(n 2^q), under any objective.
/// </summary>
internal sealed class EnumerateRecombination(Instance instance, CancellationToken cancellation) : ICrossover
{
    public const int MaxBlocks = 24;

    private readonly PlainBlocks blocks = new(instance.Jobs);
    private readonly Func<ReadOnlySpan<int>, long> cost = instance.Cost;

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var best = Search(blocks, a.Sequence, b.Sequence, child, cost, cancellation);
        return new Offspring(best, blocks.Count, OverBudget: cancellation.IsCancellationRequested);
    }

    /// <summary>Writes the best child and returns its cost. When cancelled it returns the best so far, the parents included.</summary>
    public static TCost Search<TCost>(
        PlainBlocks blocks, ReadOnlySpan<int> a, ReadOnlySpan<int> b, Span<int> child,
        Func<ReadOnlySpan<int>, TCost> objective, CancellationToken cancellation)
        where TCost : IComparable<TCost>
    {
        blocks.Find(a, b);
        if (blocks.Count > MaxBlocks) throw PlainBlocks.TooMany(blocks.Count, "enumerate", MaxBlocks);
        var best = objective(a);
        uint bestChoice = 0;
        for (var choice = (2U << blocks.Count) - 2; choice > 0; choice -= 2)
        {
            blocks.WriteChild(a, b, choice, child);
            var cost = objective(child);
            if (cost.CompareTo(best) < 0) (best, bestChoice) = (cost, choice);
            if (cancellation.IsCancellationRequested) break;
        }

        blocks.WriteChild(a, b, bestChoice, child);
        return best;
    }
}
