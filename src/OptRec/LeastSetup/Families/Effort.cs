namespace OptRec.LeastSetup.Families;

/// <summary>Counts the cells of matrices that a search has looked at, and says when it must give up.</summary>
/// <param name="mostCells">The most cells.</param>
/// <param name="isLate">Whether its time is over.</param>
internal sealed class Effort(long mostCells, Func<bool> isLate)
{
    // About a millisecond's work.
    private const long CellsBetweenClockReadings = 1 << 20;

    private long nextReading;

    public long Cells { get; private set; }

    /// <summary>Once this holds, no search was complete, and nothing that one found is a bound.</summary>
    public bool IsSpent { get; private set; }

    public void GiveUp() => IsSpent = true;

    public void Add(long cells)
    {
        Cells += cells;
        if (Cells < nextReading) return;
        nextReading = Cells + CellsBetweenClockReadings;
        IsSpent |= Cells > mostCells || isLate();
    }
}
