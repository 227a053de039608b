using OptRec.Batching;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;

namespace OptRec.Machines.Crossovers;

/// <summary>
/// Optimal recombination by position on several machines, whose states separate their lines in one permutation. It walks along the
/// positions, branches where a block begins, and cuts a branch once its schedule so far is no better than the best child.
/// </summary>
internal sealed class SeparatorRecombination(Instance instance, CancellationToken cancellation) : ICrossover
{
    // Positions looked at, which is about a second's work. Past it the best child so far counts, and is marked as unproven.
    private const long MostSteps = 1L << 27;
    private const int Open = -1;

    private readonly PlantModel model = PlantModel.Of(instance);
    private readonly ParentBlocks blocks = new(instance.Jobs);
    private readonly int[] sides = new int[(instance.Jobs / 2) + 1];
    private Merit best;
    private long steps;

    private bool IsSpent => steps > MostSteps || cancellation.IsCancellationRequested;

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        blocks.Find(a.Sequence, b.Sequence);
        var (meritA, meritB) = (model.Evaluate(a.Sequence), model.Evaluate(b.Sequence));
        (best, steps) = (meritB.Beats(meritA) ? meritB : meritA, 0);
        for (var block = 1; block <= blocks.Count; block++) blocks.Choose(block, takeB: meritB.Beats(meritA));
        sides.AsSpan(1, blocks.Count).Fill(Open);
        if (blocks.Count > 1) Walk(a.Sequence, b.Sequence, 0, default);
        blocks.WriteChild(a.Sequence, b.Sequence, child);
        return new(best.Cost, blocks.Count, OverBudget: IsSpent);
    }

    private void Walk(ReadOnlySpan<int> a, ReadOnlySpan<int> b, int at, PlantModel.Progress progress)
    {
        var blockAt = blocks.BlockAt;
        for (; at < a.Length && sides[blockAt[at]] != Open; at++, steps++)
        {
            progress = model.Append(progress, sides[blockAt[at]] == 0 ? a[at] : b[at]);
            if (!model.MeritOf(progress).Beats(best)) return;
        }

        if (at == a.Length)
        {
            best = model.MeritOf(progress);
            for (var block = 1; block <= blocks.Count; block++) blocks.Choose(block, takeB: sides[block] == 1);
            return;
        }

        for (var side = 0; side < 2 && !IsSpent; side++)
        {
            sides[blockAt[at]] = side;
            Walk(a, b, at, progress);
        }

        sides[blockAt[at]] = Open;
    }
}
