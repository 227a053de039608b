namespace OptRec;

/// <summary>A machine, and how its sequence begins and ends. By default both ends are free.</summary>
internal sealed record Machine
{
    public static Machine Free { get; } = new();

    public static Machine Cyclic { get; } = new() { IsCyclic = true };

    /// <summary>Stands for the machines of a <see cref="Plant"/>, whose sequences begin with the first one's state.</summary>
    public static Machine OneOfSeveral { get; } = new() { State = "" };

    /// <summary>Whether the last job switches back to the first, as in a closed tour.</summary>
    public bool IsCyclic { get; init; }

    /// <summary>The product that it is set up for at the start. An empty name is a state from which every switch is free.</summary>
    public string? State { get; init; }

    /// <summary>Whether the first of the jobs must run first.</summary>
    public bool HasFirstJob { get; init; }

    /// <summary>The job that must run last, by its place in the <see cref="JobSet"/>.</summary>
    public int? LastJob { get; init; }

    public bool HasFixedStart => State is not null || HasFirstJob;

    /// <summary>Its ends in a word, as a campaign's manifest stores them.</summary>
    public string Shape =>
        ReferenceEquals(this, OneOfSeveral) ? "machines" : IsCyclic ? "tour" : State is not null ? "fromstate" : HasFirstJob
            ? "fromjob"
            : "path";
}
