namespace OptRec.Experiments;

/// <summary>What a hunt's instances may have, and a solver may not serve.</summary>
[Flags]
public enum HuntFeatures
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Release dates.</summary>
    Releases = 1,

    /// <summary>Jobs that may not run on some machines.</summary>
    Eligibility = 2,

    /// <summary>A setup before a machine's first job, and a time at which the machine is ready.</summary>
    States = 4,

    /// <summary>Numbers that are not whole.</summary>
    Decimals = 8,

    /// <summary>Setups, times and weights of 0.</summary>
    Zeros = 16,
}

/// <summary>The problem on which <see cref="Hunter"/> tries a solver, and its limits.</summary>
public sealed record HuntOptions
{
    /// <summary>The most jobs, and the most machines. The optimum comes from a dynamic program over the sets of jobs.</summary>
    internal const int Largest = 16;

    /// <summary>What the solver minimises.</summary>
    public Objective Objective { get; init; }

    /// <summary>The number of machines.</summary>
    public int Machines { get; init; } = 1;

    /// <summary>Whether a sequence is a closed tour.</summary>
    public bool Closed { get; init; }

    /// <summary>The fewest jobs.</summary>
    public int MinJobs { get; init; } = 1;

    /// <summary>The most jobs, up to 16.</summary>
    public int MaxJobs { get; init; } = 10;

    /// <summary>The largest setup, in whole units. By default a setup fits in 32 bits, and a sum need not.</summary>
    public long MaxSetup { get; init; } = 2_000_000_000;

    /// <summary>What the solver does not serve.</summary>
    public HuntFeatures Without { get; init; }

    /// <summary>An answer that is further from the optimum, in percent, is a finding. With null, no valid answer is.</summary>
    public decimal? MaxGapPercent { get; init; }

    /// <summary>The time for the whole hunt.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The time limit of one run.</summary>
    public TimeSpan RunLimit { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>The most instances to try, apart from those of shrinking; null for as many as the time allows.</summary>
    public long? MaxTrials { get; init; }

    /// <summary>The seed of the instances and of the runs' own seeds.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Receives a line of text now and then, and for each fault.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Whether a lone machine may be ready late, which only a problem's JSON can say.</summary>
    internal bool HasReadyTimes { get; init; }

    /// <summary>What the instances have. Under the setup, times do not count, and one machine is only its matrix.</summary>
    internal HuntFeatures Features => ~Without & (HuntFeatures.Decimals | HuntFeatures.Zeros
        | (Objective == Objective.Setup ? HuntFeatures.None : HuntFeatures.Releases | HuntFeatures.States)
        | (Machines > 1 ? HuntFeatures.Eligibility | HuntFeatures.States : HuntFeatures.None));

    internal void Check()
    {
        InputException.Require(
            MinJobs >= 1 && MinJobs <= MaxJobs && MaxJobs <= Largest, $"A hunt is for 1 to {Largest} jobs. Give sizes such as 1-10.");
        InputException.Require(Machines is >= 1 and <= Largest, $"A hunt is for 1 to {Largest} machines.");
        InputException.Require(MaxSetup is >= 1 and <= Instance.MaxUnits, "The largest setup must be from 1 to 10^12.");
        InputException.Require(
            !Closed || (Objective == Objective.Setup && Machines == 1), "A closed tour is for the setup on one machine. Drop --closed.");
        InputException.Require(TimeLimit > TimeSpan.Zero && RunLimit > TimeSpan.Zero, "The time limits must be above 0.");
        InputException.Require(MaxGapPercent is null or >= 0 && MaxTrials is null or > 0, "A gap or a number of trials is too small.");
    }
}
