using OptRec.Ga;

namespace OptRec.Exact.Model;

/// <summary>
/// The paper's cutting-plane loop: solve, cut off every cycle of x, solve again. Each solution is also patched into a tour, so
/// that a run which is cut short has a good sequence.
/// </summary>
/// <param name="instance">The instance.</param>
/// <param name="lists">Candidates for patching. The model is solved in the reduced costs of their duals, which keeps its numbers small.</param>
/// <param name="best">The incumbent.</param>
/// <param name="backend">The back end.</param>
/// <param name="budget">The budget.</param>
internal sealed class CutLoop(Instance instance, CandidateLists lists, Incumbent best, MipBackend backend, Budget budget)
{
    private readonly StartBuilder patcher = new(instance.Nodes);
    private readonly LocalSearch search = new(instance.Nodes, GaLocalSearch.Or3Opt, symmetric: false);
    private readonly Tour tour = new(instance.Nodes);
    private bool needsIntegers;

    public List<CutRound> Rounds { get; } = [];

    /// <summary>The node sets of all cuts so far.</summary>
    public List<int[]> Cuts { get; } = [];

    public string BackendName => needsIntegers ? "cp-sat (the setups span too many digits for floating point)" : Choices.Name(backend);

    /// <summary>Runs rounds and returns the bound proven on the model's own tours, or the incumbent's setup if that is less.</summary>
    /// <param name="model">The model, which gains the cuts.</param>
    /// <param name="bound">What is known before the first round.</param>
    /// <param name="useIncumbent">Whether to start from the incumbent and stop when the bound meets it; otherwise x must become one cycle.</param>
    public long Run(PaperModel model, long bound, bool useIncumbent)
    {
        while (Solve(model, useIncumbent, bound) is { } outcome)
        {
            var cuts = outcome.Solution is { } solution ? CutAndPatch(model, solution) : 0;
            bound = Math.Min(best.Setup, Math.Max(bound, lists.Duals.Bound + outcome.Bound ?? 0));
            Rounds.Add(new CutRound(bound, cuts, budget.Seconds));
            if (bound == best.Setup && (useIncumbent || cuts == 0)) break;
            if (!outcome.Finished && (needsIntegers || budget.Remaining?.TotalSeconds < 1)) break;
            if (best.MeetsTarget) break;

            // A solve that brings neither a cut nor the proof has run into the back end's tolerances.
            if (cuts == 0 && needsIntegers) break;
            needsIntegers |= cuts == 0;
        }

        return bound;
    }

    private ProgramOutcome? Solve(PaperModel model, bool useIncumbent, long bound)
    {
        var program = model.ToProgram(lists.Duals.Reduced);
        var hint = useIncumbent ? model.Encode(best.Order) : null;
        var integers = needsIntegers |= !LinearBackend.CanResolve(program, best.Setup - lists.Duals.Bound);
        return NativeCall.Run(
            budget,
            stop => integers ? SatBackend.Solve(program, hint, budget, stop) : LinearBackend.Solve(program, backend, hint, budget, stop),
            () => budget.Report($"integer model, round {Rounds.Count + 1}, {model.Cuts} cuts", best.Setup, bound));
    }

    private int CutAndPatch(PaperModel model, bool[] solution)
    {
        var (cycles, successor) = model.Decode(solution);
        best.Order.CopyTo(tour.Order);
        tour.Relink(instance.Matrix);
        patcher.Patch(tour, successor, lists, thorough: true);
        search.ImproveAll(tour, lists);
        best.Offer(tour.Order, tour.Cost);
        var before = Cuts.Count;
        if (cycles.Count > 1) Cuts.AddRange(cycles.Where(model.AddCut));
        return Cuts.Count - before;
    }
}
