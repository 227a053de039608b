using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.Model;
using OptRec.Exact.Native;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.LeastSetup.Products;

namespace OptRec.Exact.Search;

/// <summary>A proof over products: the transport's bound, then the best tour over bridges, then the integer flow model.</summary>
internal sealed class ProductProof(ProductProblem problem, MipBackend backend, SolveOptions options, Budget budget)
{
    private readonly ProductSearch search = new(problem, options, budget);
    private readonly ProofLog log = new() { ProvenBy = NoteNames.AssignmentBound };

    /// <param name="tours">An exact solver of ordinary tours.</param>
    public SolverResult Prove(ISolver tours)
    {
        search.Improve(new JobGa(new GaOptions(), brief: true));
        if (!search.IsDone && search.Bridges is { IsComplete: true })
        {
            log.ProvenBy = NoteNames.ProductTour;
            search.SolveBridges(tours);
        }

        if (!search.IsDone) SolveFlowModel();
        log.Bound = search.Bound;
        return log.Result(problem.Instance, search.Best);
    }

    private void SolveFlowModel()
    {
        var model = new FlowModel(problem, search.Transport!, search.Excess);
        if (model.Arcs.Count > ReducedCostFixing.MaxColumns)
        {
            log.Stopped = ReducedCostFixing.TooMany;
            return;
        }

        (log.ProvenBy, log.ArcsKept) = (NoteNames.FlowModel, model.Arcs.Count);
        AddCutsOfRelaxation(model);
        var solver = new ProgramSolver(backend, budget, log);
        while (!search.IsDone)
        {
            var outcome = solver.Solve(model.ToProgram(), model.Encode(search.BestFlow), search.Excess, Report);
            if (outcome is null) break;
            var cuts = outcome.Solution is { } solution ? CutOrKeep(model, model.Decode(solution)) : 0;
            search.RaiseBound(outcome.Bound ?? 0);
            log.Rounds.Add(new CutRound(search.Bound, cuts, budget.Seconds));
            if (!search.IsDone) solver.AfterOpenRound(outcome, cuts);
        }

        log.Cuts = model.Cuts;
    }

    // Each cut that the LP shows saves a round of the integer model.
    private void AddCutsOfRelaxation(FlowModel model)
    {
        for (var added = 1; added > 0;)
        {
            var program = model.ToProgram();
            var values = NativeCall.Run(budget, stop => LinearBackend.Relax(program, stop), Report);
            if (values is null) return;
            List<(Arc, double)> support = [.. model.Arcs.Zip(values).Where(entry => entry.Second > Support.Tolerance)];
            added = model.AddCuts(FlowCutSeparator.Find(problem.Count, support));
        }
    }

    private int CutOrKeep(FlowModel model, Flow flow)
    {
        if (!flow.IsConnected) return model.AddCuts(flow.Components());
        search.Keep(flow);
        return 0;
    }

    private void Report() => budget.Report("flow model", search.Best.Setup, search.Bound);
}
