namespace OptRec;

/// <summary>What a sequence is judged by.</summary>
public enum Objective
{
    /// <summary>The sum of the setups.</summary>
    Setup,

    /// <summary>The sum of each job's weight times how long after its due date it ends.</summary>
    Tardiness,

    /// <summary>When the last job ends.</summary>
    Makespan,
}
