namespace OptRec;

/// <summary>The user's own program as a solver.</summary>
internal interface IOutsideSolver
{
    /// <summary>Whether it gets the problem's JSON, which says all that there is to an instance.</summary>
    bool GetsProblem { get; }

    /// <summary>Whether it gets no file in another format beside that.</summary>
    bool GetsOnlyProblem { get; }

    /// <summary>Whether it is told of a makespan as such, even where that is only the setup plus a constant.</summary>
    bool TakesMakespan(Instance instance);

    /// <summary>Refuses, before any run, an instance that cannot be posed to the program.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    void RequireFit(Instance instance);
}
