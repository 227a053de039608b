namespace OptRec;

/// <summary>How a sequence begins and ends. To a solver, every shape but <see cref="Path"/> is a closed tour.</summary>
internal enum Shape
{
    /// <summary>Both ends are free.</summary>
    Path,

    /// <summary>The last job switches back to the first.</summary>
    Tour,

    /// <summary>Job 0 runs first. Switching to it costs nothing, so a tour from it costs what the path does.</summary>
    FromJob,

    /// <summary>Like <see cref="FromJob"/>, but job 0 is the machine's state and is left out of what the user sees.</summary>
    FromState,
}
