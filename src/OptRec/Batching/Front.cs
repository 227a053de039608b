namespace OptRec.Batching;

/// <summary>A cut through all machines' lines that moves forward in time.</summary>
internal sealed class Front(Shop shop, List<int>[] lines)
{
    /// <summary>Each machine's first position after the cut.</summary>
    public int[] Positions { get; private init; } = [.. lines.Select(_ => 1)];

    /// <summary>When each machine's last node before the cut ends.</summary>
    public long[] Clocks { get; private init; } = [.. Enumerable.Range(0, lines.Length).Select(shop.Ready)];

    public Front Copy() => new(shop, lines) { Positions = [.. Positions], Clocks = [.. Clocks] };

    public void MoveTo(IEnumerable<int> positions)
    {
        foreach (var (machine, position) in positions.Index())
        {
            while (Positions[machine] < position) Pass(machine);
        }
    }

    /// <summary>Passes so many jobs, each on the machine that is furthest behind, and none beyond the limits.</summary>
    public void Advance(int jobs, JobRun[] limits)
    {
        for (; jobs > 0; jobs--)
        {
            var behind = -1;
            for (var machine = 0; machine < lines.Length; machine++)
            {
                if (Positions[machine] < limits[machine].End && (behind < 0 || Clocks[machine] < Clocks[behind])) behind = machine;
            }

            if (behind < 0) return;
            Pass(behind);
        }
    }

    private void Pass(int machine)
    {
        var position = Positions[machine]++;
        Clocks[machine] = shop.EndOf(machine, lines[machine][position - 1], Clocks[machine], lines[machine][position]);
    }
}
