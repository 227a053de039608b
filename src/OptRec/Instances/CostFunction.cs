namespace OptRec;

/// <summary>An objective applied to one instance: what a sequence costs in whole units, and how messages speak of that.</summary>
internal abstract class CostFunction
{
    public abstract Objective Objective { get; }

    /// <summary>The objective in output and in options.</summary>
    // Asking an enum for its name starts reflection, which a short run of the native tool notices.
    public string Name => Objective == Objective.Setup ? "setup" : Choices.Name(Objective);

    /// <summary>The units of cost in a value of 1.</summary>
    public abstract long Scale { get; }

    /// <summary>The units in a time of 1. It is less than <see cref="Scale"/> only where weights have decimals.</summary>
    public virtual long TimeScale => Scale;

    /// <summary>Exactly the sequences with a forbidden switch cost this much or more. Null when none is forbidden.</summary>
    public abstract long? ForbiddenCost { get; }

    /// <summary>
    /// Whether the cost is the length of a path or tour in the matrix of setups. Only then do the tour solvers and certificates apply.
    /// </summary>
    public virtual bool IsTourLength => false;

    /// <summary>What every sequence costs on top of its setup, where that is a constant. Any solver of the setup then serves.</summary>
    public virtual long? AboveSetup => null;

    /// <summary>The first position that a heuristic may change. It is 1 where job 0 must stay in front.</summary>
    public abstract int FirstFree { get; }

    /// <summary>The exact solver that <c>verify</c> and campaigns take.</summary>
    public abstract string ExactSolver { get; }

    /// <summary>What to tell a user whose solver does not serve it.</summary>
    public abstract string OtherSolvers { get; }

    /// <summary>What tells two instances with the same setups apart.</summary>
    public virtual long[] ChecksumTerms => [];

    public abstract long Cost(ReadOnlySpan<int> sequence);
}

/// <summary>The sum of the setups. Every instance has one, so this is the objective that an instance starts with.</summary>
internal sealed class TotalSetup(Instance instance) : CostFunction
{
    public override Objective Objective => Objective.Setup;

    public override long Scale => instance.Setups.Scale;

    public override long? ForbiddenCost => instance.Setups.ForbiddenUnits;

    public override bool IsTourLength => instance.Plant is null;

    // A tour costs the same in every rotation.
    public override int FirstFree => 0;

    public override string ExactSolver => "mip";

    public override string OtherSolvers => "Use another, or pass --objective tardiness";

    public override long Cost(ReadOnlySpan<int> sequence) => instance.Evaluate(sequence);
}
