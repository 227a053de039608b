using OptRec.Batching;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;

namespace OptRec.Tardiness.Crossovers;

/// <summary>
/// Optimal recombination by position under tardiness. It walks along the positions and branches where a block begins. A branch is cut
/// when even the earliest ends that its choices allow cost too much, with each open block taken from its cheaper parent, or when
/// an earlier branch with the same future was as good.
/// </summary>
internal sealed class TardinessRecombination(Instance instance, CancellationToken cancellation) : ICrossover
{
    // Positions looked at, which is a few seconds' work. Past it the best child so far counts, and is marked as unproven.
    private const long MostSteps = 1L << 27;
    private const int Open = -1;

    // With fewer blocks, looking a branch up takes longer than searching it.
    private const int LeastBlocksToRemember = 10;

    private readonly TardinessModel model = TardinessModel.Of(instance);
    private readonly int length = instance.Jobs;
    private readonly ParentBlocks blocks = new(instance.Jobs);

    // At 2 * position + side: that parent's job, and at 2 * block + side: what the block costs at least from that parent.
    private readonly int[] jobs = new int[2 * instance.Jobs];
    private readonly long[] blockCosts = new long[instance.Jobs + 2];
    private readonly int[] sides = new int[(instance.Jobs / 2) + 1];
    private readonly int[] lastPositions = new int[(instance.Jobs / 2) + 1];
    private readonly VisitedBranches visited = new();
    private Merit best;
    private long steps;

    private ushort[] BlockAt => blocks.BlockAt;

    private bool IsSpent => steps > MostSteps || cancellation.IsCancellationRequested;

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        blocks.Find(a.Sequence, b.Sequence);
        var (meritA, meritB) = (model.Evaluate(a.Sequence), model.Evaluate(b.Sequence));
        (best, steps) = (meritB.Beats(meritA) ? meritB : meritA, 0);
        for (var block = 1; block <= blocks.Count; block++) blocks.Choose(block, takeB: meritB.Beats(meritA));
        if (blocks.Count > 1) Search(a.Sequence, b.Sequence);
        blocks.WriteChild(a.Sequence, b.Sequence, child);
        return new Offspring(best.Cost, blocks.Count, OverBudget: IsSpent);
    }

    private void Search(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        for (var at = 0; at < a.Length; at++) (jobs[2 * at], jobs[(2 * at) + 1]) = (a[at], b[at]);
        for (var at = 0; at < a.Length; at++) lastPositions[BlockAt[at]] = at;
        visited.Forget();
        sides.AsSpan(1, blocks.Count).Fill(Open);
        Walk(model.FirstFree, model.Begin());
    }

    private void Walk(int at, TardinessModel.Progress progress)
    {
        for (; at < length && sides[BlockAt[at]] != Open; at++)
            progress = model.Append(progress, jobs[(2 * at) + sides[BlockAt[at]]]);
        if (at == length)
        {
            Offer(model.Finish(progress));
            return;
        }

        int block = BlockAt[at];
        if (IsSpent || !IsNew(at, progress) || !Bound(at, progress).Beats(best)) return;
        var first = blockCosts[(2 * block) + 1] < blockCosts[2 * block] ? 1 : 0;
        sides[block] = first;
        Walk(at, progress);
        sides[block] = 1 - first;
        Walk(at, progress);
        sides[block] = Open;
    }

    // The future depends only on the blocks that have begun and reach to the last position filled, or beyond.
    private bool IsNew(int at, TardinessModel.Progress progress)
    {
        if (blocks.Count < LeastBlocksToRemember) return true;
        var (choices, bits, weightLeft) = (0UL, 0, model.Weight[model.End]);
        for (var block = 1; block < BlockAt[at]; block++)
        {
            if (lastPositions[block] >= at - 1) choices |= (ulong)sides[block] << bits++;
        }

        for (var later = at; later < length; later++)
            weightLeft += model.Weight[jobs[(2 * later) + Math.Max(0, sides[BlockAt[later]])]];
        return bits > 64 || visited.Visit(BlockAt[at], choices, progress, weightLeft);
    }

    private void Offer(Merit merit)
    {
        if (!merit.Beats(best)) return;
        best = merit;
        for (var block = 1; block <= blocks.Count; block++) blocks.Choose(block, takeB: sides[block] == 1);
    }

    // Blocks are numbered by their first position, so those from this position's onwards are the open ones.
    private Merit Bound(int from, TardinessModel.Progress progress)
    {
        int firstOpen = BlockAt[from];
        blockCosts.AsSpan(2 * firstOpen, 2 * (blocks.Count + 1 - firstOpen)).Clear();
        steps += length - from;
        var (lastA, lastB, endA, endB, cost) = (progress.Last, progress.Last, progress.Clock, progress.Clock, progress.Cost);
        long Earliest(int job) => Math.Min(model.EndOf(lastA, endA, job), model.EndOf(lastB, endB, job));
        for (var at = from; at < length; at++)
        {
            var (block, side) = (BlockAt[at], sides[BlockAt[at]]);
            int jobA = jobs[(2 * at) + (side == 1 ? 1 : 0)], jobB = jobs[(2 * at) + (side == 0 ? 0 : 1)];
            var earliestA = Earliest(jobA);
            (endB, endA, lastA, lastB) = (jobA == jobB ? earliestA : Earliest(jobB), earliestA, jobA, jobB);
            if (side != Open)
            {
                cost += model.CostAt(jobA, endA);
                continue;
            }

            blockCosts[2 * block] += model.CostAt(jobA, endA);
            blockCosts[(2 * block) + 1] += model.CostAt(jobB, endB);
        }

        for (var block = firstOpen; block <= blocks.Count; block++) cost += Math.Min(blockCosts[2 * block], blockCosts[(2 * block) + 1]);
        var end = Earliest(model.End);
        return new(cost + model.CostAt(model.End, end), end);
    }
}
