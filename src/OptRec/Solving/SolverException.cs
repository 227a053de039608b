namespace OptRec;

/// <summary>A solver crashed, hung, or returned something that fails the checks.</summary>
public sealed class SolverException(string message) : Exception(message)
{
    /// <summary>What else is known of an outside program's run.</summary>
    internal Conduct Conduct { get; init; } = Conduct.None;

    /// <summary>Null where the solver is not to blame: it could not be started, or it declines the instance.</summary>
    internal FaultKind? Kind { get; init; } = FaultKind.Invalid;

    /// <summary>For a program's crash, what tells it from its other crashes.</summary>
    internal string? Cause { get; init; }

    internal SolverException With(Conduct conduct) => new(Message) { Conduct = conduct, Kind = Kind, Cause = Cause };
}
