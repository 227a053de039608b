using Google.OrTools.LinearSolver;

namespace OptRec.Exact.Native;

/// <summary>Solves a changed LP again with GLOP.</summary>
internal static class Glop
{
    /// <summary>
    /// Without presolve GLOP restarts from its last basis: dual feasible after new rows, primal feasible after new columns.
    /// </summary>
    public static Solver.ResultStatus SolveWarm(Solver solver, bool dual, CancellationToken stop)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        solver.SetSolverSpecificParametersAsString(
            $"use_preprocessing:false use_scaling:false change_status_to_imprecise:false use_dual_simplex:{(dual ? "true" : "false")}");
        using var interruption = stop.Register(() => solver.InterruptSolve());
        return stop.IsCancellationRequested ? Solver.ResultStatus.NOT_SOLVED : solver.Solve(parameters);
    }
}
