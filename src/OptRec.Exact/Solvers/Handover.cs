using OptRec.Exact.Machines;

namespace OptRec.Exact;

/// <summary>The default proof of <c>verify</c>: the paper's model first, and <c>branch-cut</c> if that does not finish soon.</summary>
internal sealed class Handover(ISolver first) : ISolver
{
    public const int DefaultSeconds = 2;

    /// <summary>The first solver's time.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(DefaultSeconds);

    public bool Serves(Objective objective) => true;

    public bool ServesSeveralMachines(Objective objective) => true;

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (instance.Plant is not null) return PlantSolvers.Auto(instance, options, cancellation);
        if (instance.Problem.Prover is { } own) return own.Solve(instance, options, cancellation);
        if (!BranchCutSolver.Takes(instance) || options.TimeLimit <= Patience) return first.Solve(instance, options, cancellation);
        var budget = new Budget(instance, options, cancellation);
        var begun = first.Solve(instance, options with { TimeLimit = Patience }, cancellation);
        long Setup(SolverResult result) => instance.Evaluate(result.Sequence.AsSpan());
        if (begun.LowerBound == Setup(begun) || budget.Expired) return begun;

        var second = new BranchCutSolver { Start = begun.Sequence };
        var ended = second.Solve(instance, options with { TimeLimit = budget.Remaining }, cancellation);
        return ended with
        {
            Sequence = Setup(begun) < Setup(ended) ? begun.Sequence : ended.Sequence,
            LowerBound = Math.Max(begun.LowerBound ?? 0, ended.LowerBound ?? 0),
            Notes = new Dictionary<string, string>(ended.Notes) { [NoteNames.TakenOverBy] = "branch-cut" },
        };
    }
}
