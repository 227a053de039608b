using OptRec.Tours;

namespace OptRec.Exact.Model;

/// <summary>
/// The paper's cutting-plane loop: solve, cut off every cycle of x, solve again. Each solution is also patched into a tour, so
/// that a run which is cut short has a good sequence.
/// </summary>
/// <param name="instance">The instance.</param>
/// <param name="lists">
/// Candidates for patching. The model is solved in the reduced costs of their duals, which keeps its numbers small.
/// </param>
/// <param name="best">The incumbent.</param>
/// <param name="backend">The back end.</param>
/// <param name="budget">The budget.</param>
/// <param name="log">Takes the rounds.</param>
internal sealed class CutLoop(Instance instance, CandidateLists lists, Incumbent best, MipBackend backend, Budget budget, ProofLog log)
{
    private readonly StartBuilder patcher = new(instance.Nodes);
    private readonly LocalSearch search = new(instance.Nodes, Moves.Or3Opt, symmetric: false);
    private readonly Tour tour = new(instance.Nodes);
    private readonly ProgramSolver solver = new(backend, budget, log);

    /// <summary>Runs rounds and returns the bound that they prove, which is at most the incumbent's setup.</summary>
    /// <param name="model">The model, which gains the cuts.</param>
    /// <param name="bound">What is known before the first round.</param>
    /// <param name="ceiling">
    /// The model has every tour that costs this or less; the loop starts from the incumbent and ends when the bound meets it or
    /// passes the ceiling. Null for the full model, as the paper has it: no start, and no end until x is one cycle.
    /// </param>
    public long Run(PaperModel model, long bound, long? ceiling)
    {
        var useIncumbent = ceiling is not null;
        while (true)
        {
            var outcome = Solve(model, useIncumbent, bound);
            if (outcome is null) break;
            var cuts = outcome.Solution is { } solution ? CutAndPatch(model, solution) : 0;
            var most = Math.Min(best.Setup, ceiling + 1 ?? long.MaxValue);
            bound = Math.Min(most, Math.Max(bound, lists.Duals.Bound + outcome.Bound ?? 0));
            log.Rounds.Add(new CutRound(bound, cuts, budget.Seconds));
            if ((bound == most && (useIncumbent || cuts == 0)) || best.MeetsTarget) break;
            solver.AfterOpenRound(outcome, cuts);
        }

        log.Cuts = Math.Max(log.Cuts, model.Cuts);
        return bound;
    }

    private ProgramOutcome? Solve(PaperModel model, bool useIncumbent, long bound)
    {
        var program = model.ToProgram(lists.Duals.Reduced);
        var hint = useIncumbent ? model.Encode(best.Order) : null;
        var stage = $"integer model, round {log.Rounds.Count + 1}, {model.Cuts} cuts";
        var shown = log.Cases > 1 ? log.Bound : Math.Max(bound, log.Bound);
        return solver.Solve(program, hint, best.Setup - lists.Duals.Bound, () => budget.Report(stage, best.Setup, shown));
    }

    private int CutAndPatch(PaperModel model, int[] solution)
    {
        var (cycles, successor) = model.Decode(solution);
        best.Order.CopyTo(tour.Order);
        tour.Relink(instance.Matrix);
        patcher.Patch(tour, successor, lists, allArcs: true);
        search.ImproveAll(tour, lists);
        best.Offer(tour.Order, tour.Cost);
        return cycles.Count > 1 ? cycles.Count(model.AddCut) : 0;
    }
}
