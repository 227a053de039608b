namespace OptRec.Schedules;

/// <summary>A job in its place on a machine: the setup before it, and when its processing starts and ends, in working time.</summary>
internal sealed record Slot(int Position, string Job, string Product, decimal Setup, decimal Start, decimal End)
{
    public required string Machine { get; init; }

    /// <summary>When its setup begins, or without one its start. The job may wait for its release after the setup.</summary>
    public decimal SetupStart { get; init; }

    public decimal Release { get; init; }

    public decimal? Due { get; init; }

    /// <summary>The due date as the list gave it, in seconds from the start. It may lie in a break.</summary>
    public decimal? DueSeconds { get; init; }

    public decimal Weight { get; init; } = 1;

    /// <summary>Negative for a job that ends early.</summary>
    public decimal? Lateness => Due is { } due ? Numbers.Trim(End - due) : null;

    public bool IsLate => End > Due;
}

/// <summary>A machine's jobs, in running order.</summary>
internal sealed record MachinePlan(string Name, List<Slot> Slots)
{
    public decimal Setup => Numbers.Trim(Slots.Sum(slot => slot.Setup));

    /// <summary>Its setups and processing times together.</summary>
    public decimal Load => Numbers.Trim(Slots.Sum(slot => slot.Setup + slot.End - slot.Start));

    /// <summary>Null for a machine without a job.</summary>
    public decimal? End => Slots.LastOrDefault()?.End;

    /// <summary>Its slots in runs of one product.</summary>
    public List<List<Slot>> Batches()
    {
        var batches = new List<List<Slot>>();
        foreach (var slot in Slots)
        {
            if (batches is not [.., var last] || last[0].Product != slot.Product) batches.Add([]);
            batches[^1].Add(slot);
        }

        return batches;
    }
}
