namespace OptRec;

/// <summary>How a solver's run can be wrong.</summary>
public enum FaultKind
{
    /// <summary>It throws, or its process fails.</summary>
    Crash,

    /// <summary>It gives no answer within its time limit.</summary>
    Timeout,

    /// <summary>Its answer is no allowed schedule of all the jobs.</summary>
    Invalid,

    /// <summary>It claims a value that is not its sequence's.</summary>
    FalseValue,

    /// <summary>It claims a bound, or an optimum, that a sequence beats.</summary>
    FalseBound,

    /// <summary>Its answer is further from the optimum than is allowed.</summary>
    Gap,
}
