using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>The start of a schedule. Its bound is a lower bound, scaled, on every schedule that begins so.</summary>
/// <param name="Done">Its jobs. Bit b is job b, modulo the size of the set, and a bit without a free job is always set.</param>
/// <param name="Clock">When it ends.</param>
/// <param name="Cost">Its cost so far.</param>
/// <param name="LowerBound">The bound.</param>
/// <param name="Origin">Its last job in the low bits, and above them its place in the layer before, without that job.</param>
internal readonly record struct Label<TSet>(TSet Done, long Clock, long Cost, long LowerBound, int Origin)
    where TSet : unmanaged, IBinaryInteger<TSet>
{
    public const int JobBits = 8;

    public int Last => Origin & ((1 << JobBits) - 1);
}

/// <summary>
/// Labels with the same number of jobs. Of those with the same jobs and the same last product, only the undominated stay.
/// </summary>
internal sealed class Layer<TSet>(TardinessModel model, TwinOrder twins, int[] jobOfBit)
    where TSet : unmanaged, IBinaryInteger<TSet>
{
    private const int FirstCapacity = 256;

    private Label<TSet>[] labels = new Label<TSet>[FirstCapacity];

    // Open addressing. A slot holds a label's place plus 1.
    private int[] slots = new int[2 * FirstCapacity];

    public int Count { get; private set; }

    public ReadOnlySpan<Label<TSet>> Labels => labels.AsSpan(0, Count);

    public void Clear()
    {
        Count = 0;
        Array.Clear(slots);
    }

    public void Add(Label<TSet> label)
    {
        var slot = FirstSlot(label);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            ref var other = ref labels[slots[slot] - 1];
            if (other.Done != label.Done || model.GroupOf[other.Last] != model.GroupOf[label.Last]) continue;
            if (Dominates(other, label)) return;
            if (!Dominates(label, other)) continue;
            other = label;
            return;
        }

        labels[Count++] = label;
        slots[slot] = Count;
        if (Count < labels.Length) return;
        Array.Resize(ref labels, 2 * Count);
        slots = new int[2 * labels.Length];
        Reindex();
    }

    /// <summary>Drops about the worse half, and returns the bound from which labels were dropped.</summary>
    public long Halve()
    {
        const int Samples = 1001;
        var sample = Enumerable.Range(0, Samples).Select(at => labels[(long)at * Count / Samples].LowerBound).Order().ToList();
        var (cutoff, kept, ties) = (sample[Samples / 2], 0, 0);
        foreach (var label in Labels)
        {
            // Where bounds are equal, some must stay for the search to reach a sequence.
            if (label.LowerBound < cutoff || (label.LowerBound == cutoff && ties++ < Count / 4)) labels[kept++] = label;
        }

        Count = kept;
        Array.Clear(slots);
        Reindex();
        return cutoff;
    }

    private int FirstSlot(Label<TSet> label)
    {
        // A shift wraps round, so a set of one word has that word as its high one too.
        var (low, high) = (ulong.CreateTruncating(label.Done), ulong.CreateTruncating(label.Done >>> 64));
        return (int)RandomSource.Mix(low + RandomSource.Mix(high + (ulong)model.GroupOf[label.Last])) & (slots.Length - 1);
    }

    private void Reindex()
    {
        for (var at = 0; at < Count; at++)
        {
            var slot = FirstSlot(labels[at]);
            while (slots[slot] != 0) slot = (slot + 1) & (slots.Length - 1);
            slots[slot] = at + 1;
        }
    }

    // Ending later costs at most the weight of all that is left. Ending sooner saves at least that of the jobs which are late anyway,
    // once none has to wait. Ties are broken in the order of TwinOrder.
    private bool Dominates(Label<TSet> one, Label<TSet> other)
    {
        var (delay, excess) = (one.Clock - other.Clock, one.Cost - other.Cost);
        if (delay == 0) return excess < 0 || (excess == 0 && twins.Rank[one.Last] >= twins.Rank[other.Last]);
        if (delay > 0 ? excess >= 0 : excess <= 0) return delay < 0;
        if (delay < 0 && one.Clock < model.LastRelease) return false;
        var weight = model.EndWeight;
        for (var left = ~one.Done; left != TSet.Zero; left &= left - TSet.One)
        {
            var job = jobOfBit[int.CreateTruncating(TSet.TrailingZeroCount(left))];
            if (delay > 0 || one.Clock + model.Time[job] >= model.Due[job]) weight += model.Weight[job];
        }

        return excess + (delay * weight) <= (delay > 0 ? -1 : 0);
    }
}
