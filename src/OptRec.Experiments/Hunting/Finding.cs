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

/// <summary>What a hunt tried and found.</summary>
public sealed class HuntResult
{
    internal HuntResult(IReadOnlyList<Finding> findings, Trial? largestGap, HuntTally tally) =>
        (Findings, Weakest, Tally) = (findings, largestGap, tally);

    /// <summary>Each distinct fault once, those with the fewest jobs first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The number of instances that the solver was run on, apart from those of shrinking.</summary>
    public long Trials => Tally.Trials;

    /// <summary>Where no fault was found, the run with the largest gap that mutation has bred; null if every answer was optimal.</summary>
    public Run? LargestGap => Weakest?.Run;

    internal Trial? Weakest { get; }

    internal HuntTally Tally { get; }
}

/// <summary>A hunt's counts of instances.</summary>
internal sealed class HuntTally
{
    public long Trials { get; set; }

    public long Bred { get; set; }

    public long Optimal { get; set; }

    /// <summary>Those on which the solver gave no schedule.</summary>
    public long Failed { get; set; }

    /// <summary>Those that the solver declined, which are no trials.</summary>
    public long Declined { get; set; }

    public long Late { get; set; }

    public int MostJobs { get; set; }

    public double Seconds { get; set; }

    public void Add(Trial trial, bool isBred)
    {
        Trials++;
        Bred += isBred ? 1 : 0;
        Optimal += trial.Run?.Value == trial.Best.Value ? 1 : 0;
        Failed += trial.Run is null ? 1 : 0;
        Late += trial.Run is not null && trial.Conduct.IsLate ? 1 : 0;
        MostJobs = Math.Max(MostJobs, trial.Jobs);
    }
}
