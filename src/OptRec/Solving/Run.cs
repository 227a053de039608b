using System.Collections.Immutable;

namespace OptRec;

/// <summary>A solver's result after <see cref="Referee"/> has checked it.</summary>
public sealed record Run
{
    internal Run(Instance instance, SolverResult result, double seconds)
    {
        Instance = instance;
        Result = result;
        Seconds = seconds;
        Units = instance.Evaluate(result.Sequence.AsSpan());
        Cost = instance.Cost(result.Sequence.AsSpan());
    }

    /// <summary>The instance that was solved.</summary>
    public Instance Instance { get; }

    /// <summary>The solver's counters, notes and trace.</summary>
    public SolverResult Result { get; internal init; }

    /// <summary>The jobs in order. A closed tour starts at job 0. Several machines come in their own order.</summary>
    public ImmutableArray<int> Sequence => Result.Sequence;

    /// <summary>The recomputed setup, in the input's own values.</summary>
    public decimal Setup => Instance.ToValue(Units);

    /// <summary>The recomputed value of the objective, in the input's own values.</summary>
    public decimal Value => Instance.CostToValue(Cost);

    /// <summary>The proven lower bound on the objective, in the input's own values.</summary>
    public decimal? LowerBound => Result.LowerBound is { } bound ? Instance.CostToValue(bound) : null;

    /// <summary>Whether the bound meets the value.</summary>
    public bool IsOptimal => Result.LowerBound == Cost;

    /// <summary>Wall time, preprocessing included.</summary>
    public double Seconds { get; }

    internal long Units { get; }

    internal long Cost { get; }

    internal string Status => IsOptimal ? "optimal" : "feasible";

    /// <summary>The first forbidden switch of the sequence, in words, or null.</summary>
    internal string? ForbiddenSwitch =>
        !Instance.UsesForbiddenSwitch(Units) ? null : Instance.Plant is { } plant ? ForbiddenIn(plant) : ForbiddenOnOneMachine();

    /// <summary>Throws if the bound proves that every sequence has a forbidden switch.</summary>
    internal Run RequireFeasible() => Instance.IsForbiddenCost(Result.LowerBound ?? 0)
        ? throw new InputException(
            $"No sequence avoids the forbidden switches; the best found needs the one {ForbiddenSwitch}. Allow more switches "
            + "in the table, or give --missing a number.")
        : this;

    /// <summary>Also throws if this sequence has one.</summary>
    internal Run RequireAllowed() => RequireFeasible().ForbiddenSwitch is { } forbidden
        ? throw new SolverException(
            $"No sequence that avoids the forbidden switches was found; the best needs the one {forbidden}. "
            + $"The solver {Instance.CostFunction.ExactSolver} decides whether one exists.")
        { Conduct = Result.Conduct }
        : this;

    /// <summary>What the solver claimed and the best known value refutes, in words, or null.</summary>
    internal string? FalseClaim(decimal? bestKnown) => Result.Conduct.FalseClaim
        ?? Result.Conduct.Bound?.RefutedBy(bestKnown)
        ?? (LowerBound is { } bound ? new ClaimedBound(bound, IsOptimal).RefutedBy(bestKnown) : null);

    private string ForbiddenOnOneMachine() => Sequence.Zip([.. Sequence[1..], Sequence[0]])
        .Where(arc => Instance.UsesForbiddenSwitch(Instance.Setup(arc.First, arc.Second)))
        .Select(arc => arc.Second == 0 && Instance.LastJob is { } last
            ? $"that ends with {Label(arc.First)} in place of {Label(last)}"
            : $"from {Label(arc.First)} to {Label(arc.Second)}")
        .First();

    private string ForbiddenIn(Plant plant) => (
        from line in plant.Split(Sequence.AsSpan()).Index()
        from arc in line.Item.Prepend(line.Index).Zip(line.Item)
        where Instance.UsesForbiddenSwitch(plant.Setup(line.Index, arc.First, arc.Second))
        select plant.Time(line.Index, arc.Second) is null
            ? $"to {Label(arc.Second)} on {Label(line.Index)}, which may not run it"
            : $"from {(arc.First == line.Index ? "its state" : Label(arc.First))} to {Label(arc.Second)} on {Label(line.Index)}").First();

    private string Label(int job) => InputException.Quote(Instance.Labels[job]);
}
