namespace OptRec.Machines.Ga;

/// <summary>
/// An optimal assignment of successors among some slots of a <see cref="SlotMatrix"/>, with its duals. It is a set of cycles, and a
/// lower bound on the machine's setups. Slot 0 is the machine's state.
/// </summary>
internal sealed class CycleCover(int capacity)
{
    public const int Absent = int.MaxValue;

    public int[] RowDuals { get; } = new int[capacity];

    public int[] ColumnDuals { get; } = new int[capacity];

    public int[] Next { get; } = new int[capacity];

    public int[] Previous { get; } = new int[capacity];

    /// <summary>0 for a slot in use, and <see cref="Absent"/> for one that is not, or whose predecessor is fixed.</summary>
    public int[] Closed { get; } = new int[capacity];

    /// <summary>No slot from here on is in use. It is a whole number of vectors.</summary>
    public int Width { get; set; }

    /// <summary>The slots in use.</summary>
    public int Count { get; set; }

    public int Value { get; set; }

    public void CopyFrom(CycleCover other)
    {
        (Width, Count, Value) = (other.Width, other.Count, other.Value);
        other.RowDuals.AsSpan(0, Width).CopyTo(RowDuals);
        other.ColumnDuals.AsSpan(0, Width).CopyTo(ColumnDuals);
        other.Next.AsSpan(0, Width).CopyTo(Next);
        other.Previous.AsSpan(0, Width).CopyTo(Previous);
        other.Closed.AsSpan(0, Width).CopyTo(Closed);
    }
}
