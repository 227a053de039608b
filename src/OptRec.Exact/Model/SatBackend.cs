using Google.OrTools.Sat;
using OptRec.Exact.Native;

namespace OptRec.Exact.Model;

/// <summary>Solves a <see cref="IntegerProgram"/> in integer arithmetic, for costs too far apart for floating-point tolerances.</summary>
internal static class SatBackend
{
    public static ProgramOutcome? Solve(IntegerProgram program, int[]? hint, Budget budget, CancellationToken stop)
    {
        var model = new CpModel();
        var columns = program.Costs.Select((_, column) => model.NewIntVar(0, program.MostOf(column), "")).ToArray();
        foreach (var row in program.Rows)
        {
            if (stop.IsCancellationRequested) return null;
            var sum = LinearExpr.WeightedSum(row.Terms.Select(term => columns[term.Column]), row.Terms.Select(term => term.Weight));
            model.Add(row.Sense == Sense.Equal ? sum == row.Side : sum <= row.Side);
        }

        model.Minimize(LinearExpr.WeightedSum(columns, program.Costs));
        for (var i = 0; i < hint?.Length; i++) model.AddHint(columns[i], hint[i]);
        var limit = BackendLimit.OnWallClock(budget.Remaining);
        var (response, bound) = SatRunner.Solve(model, "num_workers:1 linearization_level:2", budget, stop);
        var isFinal = !limit.MayHaveStruck && !stop.IsCancellationRequested;
        if (response.Status == CpSolverStatus.Infeasible && isFinal && program.MayBeInfeasible) return ProgramOutcome.Infeasible;
        if (response.Solution.Count == 0) return new(bound, null, false);
        int[] solution = [.. response.Solution.Select(value => (int)value)];
        var finished = response.Status == CpSolverStatus.Optimal;
        return new(finished ? program.Objective(solution) : bound, solution, finished);
    }
}
