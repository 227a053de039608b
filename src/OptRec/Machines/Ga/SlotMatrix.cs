using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using OptRec.Batching;
using Ints = System.Runtime.Intrinsics.Vector256<int>;

namespace OptRec.Machines.Ga;

/// <summary>
/// The setups between the jobs of one machine, in a small dense matrix. A job joins or leaves a <see cref="CycleCover"/> by one
/// shortest augmenting path, which keeps the cover optimal.
/// </summary>
internal sealed class SlotMatrix
{
    /// <summary>A distance and its slot share 31 bits.</summary>
    public const int MostSlots = 1 << SlotBits, MostSetup = 1 << 12, Barred = 1 << 19;

    private const int SlotBits = 10;

    private readonly Shop shop;
    private readonly int machine, capacity;
    private readonly int[] costs, distances, cameFrom, done, scanned;

    public SlotMatrix(Shop shop, int machine, int capacity)
    {
        (this.shop, this.machine, this.capacity) = (shop, machine, capacity);
        (costs, Jobs) = (new int[capacity * capacity], new int[capacity]);
        (distances, cameFrom, done, scanned) = (new int[capacity], new int[capacity], new int[capacity], new int[capacity]);
    }

    /// <summary>By slot.</summary>
    public int[] Jobs { get; }

    public ref int this[int from, int to] => ref costs[(from * capacity) + to];

    public void Clear(CycleCover cover)
    {
        Array.Fill(cover.Closed, CycleCover.Absent);
        (Jobs[0], this[0, 0]) = (shop.Starts[machine], Barred);
        (cover.Closed[0], cover.Width, cover.Count) = (0, Ints.Count, 1);
        LeaveEmpty(cover);
    }

    /// <summary>A slot that a cover does not use, or -1.</summary>
    public int FreeSlot(CycleCover cover) =>
        cover.Closed.AsSpan(0, cover.Width).IndexOf(CycleCover.Absent) is >= 0 and var free ? free : cover.Width < capacity
            ? cover.Width
            : -1;

    /// <summary>Adds a job in a free slot. Returns false, and spoils the cover, if its value would pass the limit.</summary>
    public bool Add(CycleCover cover, int slot, int job, int limit)
    {
        if (slot == cover.Width) cover.Closed.AsSpan(slot, Ints.Count).Fill(CycleCover.Absent);
        cover.Width = Math.Max(cover.Width, (slot / Ints.Count * Ints.Count) + Ints.Count);
        var (setups, stride, group, groupOf) = (shop.Setups[machine], shop.Groups, shop.GroupOf[job], shop.GroupOf);
        int leastIn = int.MaxValue, leastOut = int.MaxValue;
        for (var other = 0; other < cover.Width; other++)
        {
            if (cover.Closed[other] != 0) continue;
            var otherGroup = groupOf[Jobs[other]];
            var into = this[other, slot] = (int)setups[(otherGroup * stride) + group];
            var outOf = this[slot, other] = (int)setups[(group * stride) + otherGroup];
            (leastIn, leastOut) = (Math.Min(leastIn, into - cover.RowDuals[other]), Math.Min(leastOut, outOf - cover.ColumnDuals[other]));
        }

        (Jobs[slot], this[slot, slot], cover.Closed[slot]) = (job, Barred, 0);
        (cover.RowDuals[slot], cover.ColumnDuals[slot], cover.Previous[slot]) = (leastOut, leastIn, -1);
        cover.Value += leastIn + leastOut;
        if (++cover.Count > 2) return Augment(cover, slot, limit);

        // The state's own loop was no real assignment, so the first job is linked directly.
        (cover.Next[0], cover.Previous[0], cover.Next[slot], cover.Previous[slot]) = (slot, slot, 0, 0);
        return cover.Value <= limit;
    }

    /// <inheritdoc cref="Add"/>
    public bool Remove(CycleCover cover, int slot, int limit)
    {
        cover.Closed[slot] = CycleCover.Absent;
        if (--cover.Count == 1)
        {
            LeaveEmpty(cover);
            return limit >= 0;
        }

        cover.Value -= cover.RowDuals[slot] + cover.ColumnDuals[slot];
        cover.Previous[cover.Next[slot]] = -1;
        return Augment(cover, cover.Previous[slot], limit);
    }

    /// <summary>Gives a slot without a successor the one column without a predecessor, by Dijkstra's search on reduced costs.</summary>
    public bool Augment(CycleCover cover, int start, int limit)
    {
        var (rowDuals, columnDuals, previous) = (cover.RowDuals, cover.ColumnDuals, cover.Previous);
        var allowance = Math.Min(limit - cover.Value, Barred / 2);
        if (allowance < 0) return false;
        cover.Closed.AsSpan(0, cover.Width).CopyTo(done);
        distances.AsSpan(0, cover.Width).Fill(Barred);
        int row = start, reached = 0, count = 0, column;
        while (true)
        {
            var nearest = Relax(cover, row, reached - rowDuals[row]);
            (reached, column) = (nearest >> SlotBits, nearest & (MostSlots - 1));
            if (reached > allowance) return false;
            if (previous[column] < 0) break;
            (done[column], scanned[count++], row) = (CycleCover.Absent, column, previous[column]);
        }

        foreach (var passed in scanned.AsSpan(0, count))
        {
            columnDuals[passed] -= reached - distances[passed];
            rowDuals[previous[passed]] += reached - distances[passed];
        }

        (rowDuals[start], cover.Value) = (rowDuals[start] + reached, cover.Value + reached);
        do
        {
            row = previous[column] = cameFrom[column];
            (cover.Next[row], column) = (column, cover.Next[row]);
        }
        while (row != start);
        return true;
    }

    private static void LeaveEmpty(CycleCover cover) =>
        (cover.Value, cover.RowDuals[0], cover.ColumnDuals[0], cover.Next[0], cover.Previous[0]) = (0, 0, 0, 0, 0);

    /// <summary>Shortens the distances by way of a row, and returns the nearest open column behind its distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Relax(CycleCover cover, int row, int offset)
    {
        Ints least = Vector256.Create(int.MaxValue), slots = Ints.Indices, rows = Vector256.Create(row), offsets = Vector256.Create(offset);
        for (var at = 0; at < cover.Width; at += Ints.Count, slots += Vector256.Create(Ints.Count))
        {
            Ints known = Vector256.LoadUnsafe(ref distances[at]), closed = Vector256.LoadUnsafe(ref done[at]);
            var byRow =
                Vector256.Max(Vector256.LoadUnsafe(ref this[row, at]) + offsets - Vector256.LoadUnsafe(ref cover.ColumnDuals[at]), closed);
            Vector256.ConditionalSelect(Vector256.LessThan(byRow, known), rows, Vector256.LoadUnsafe(ref cameFrom[at]))
                .StoreUnsafe(ref cameFrom[at]);
            known = Vector256.Min(known, byRow);
            known.StoreUnsafe(ref distances[at]);
            least = Vector256.Min(least, (known << SlotBits) | slots | closed);
        }

        var half = Vector128.Min(least.GetLower(), least.GetUpper());
        half = Vector128.Min(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return Math.Min(half.ToScalar(), half.GetElement(1));
    }
}
