using OptRec.Experiments.Hunting;

namespace OptRec.Experiments;

/// <summary>Whether a fault shows again when its run is made again.</summary>
internal enum Recurrence
{
    Always,

    /// <summary>The solver has randomness that its seed does not fix.</summary>
    Sometimes,

    /// <summary>Not in a new process.</summary>
    Never,

    /// <summary>The hunt was interrupted.</summary>
    Untried,
}

/// <summary>One fault of a solver, with the smallest instance on which it was seen.</summary>
public sealed class Finding
{
    internal Finding(Trial trial, Fault fault, Recurrence recurrence) => (Trial, Fault, Recurrence) = (trial, fault, recurrence);

    /// <summary>What kind of fault it is.</summary>
    public FaultKind Kind => Fault.Kind;

    /// <summary>What is wrong, in words.</summary>
    public string Message => Fault.Message;

    /// <summary>The instance.</summary>
    public Instance Instance => Trial.Instance;

    /// <summary>Its number of jobs, without those that stand for the machines.</summary>
    public int Jobs => Trial.Jobs;

    /// <summary>The seed of the run.</summary>
    public long Seed => Trial.Seed;

    /// <summary>The solver's answer; null if it gave no valid one.</summary>
    public Run? Answer => Trial.Run;

    /// <summary>An optimal schedule.</summary>
    public Run Best => Trial.Best;

    internal Trial Trial { get; }

    internal Fault Fault { get; }

    internal Recurrence Recurrence { get; }

    internal bool Recurs => Recurrence is Recurrence.Always or Recurrence.Sometimes;

    /// <summary>Whether its shrinking ran out of time.</summary>
    internal bool MayShrinkFurther { get; init; }
}
