using Google.OrTools.LinearSolver;
using OptRec.Exact.Native;

namespace OptRec.Exact.Model;

/// <summary>Solves a <see cref="IntegerProgram"/> to zero gap with SCIP, HiGHS or CBC.</summary>
internal static class LinearBackend
{
    // These solvers work to tolerances of about 1e-6 and 1e-9 relative. Within the limits below, a bound is off by far less than
    // the margin; beyond them a whole unit could be lost, and the program goes to the integer arithmetic of SatBackend.
    private const long MaxCost = 10_000_000;
    private const long MaxObjective = 100_000_000;
    private const double Margin = 0.25;

    private static readonly Lock CbcTurn = new();

    public static bool CanResolve(IntegerProgram program, long objective) =>
        objective <= MaxObjective && program.Costs.All(cost => Math.Abs(cost) <= MaxCost);

    public static ProgramOutcome? Solve(IntegerProgram program, MipBackend backend, int[]? hint, Budget budget, CancellationToken stop)
    {
        using var solver = Solver.CreateSolver(backend.ToString().ToUpperInvariant())
            ?? throw new SolverException($"This build of OR-Tools has no {backend}.");
        var columns = Load(solver, program, whole: true, stop);
        if (columns is null) return null;

        // CBC ignores a hint, and OR-Tools' HiGHS wrapper writes out of bounds on one.
        if (hint is not null && backend == MipBackend.Scip) solver.SetHint([.. columns], [.. hint.Select(value => (double)value)]);
        Configure(solver, backend);
        var (status, isFinal) = backend == MipBackend.Cbc ? RunCbc(solver, budget, stop) : Run(solver, backend, budget, stop);
        if (status == Solver.ResultStatus.INFEASIBLE && isFinal && program.MayBeInfeasible) return ProgramOutcome.Infeasible;
        var finished = status == Solver.ResultStatus.OPTIMAL && isFinal;
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)) return new(null, null, false);

        // Short of optimality, the HiGHS wrapper reports the incumbent's value as the bound.
        var objective = solver.Objective();
        var value = finished ? objective.Value() : backend == MipBackend.Scip ? objective.BestBound() : double.NaN;
        var solution = Array.ConvertAll(columns, column => (int)Math.Round(column.SolutionValue()));
        return new(Math.Abs(value) < 1e15 ? (long)Math.Ceiling(value - Margin) : null, solution, finished);
    }

    /// <summary>A solution of the program's LP relaxation, only good for finding cuts. Null if there is none, or time ran out.</summary>
    public static double[]? Relax(IntegerProgram program, CancellationToken stop)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var columns = Load(solver, program, whole: false, stop);
        if (columns is null) return null;
        using var interruption = stop.Register(() => solver.InterruptSolve());
        var status = solver.Solve();
        return status == Solver.ResultStatus.OPTIMAL ? Array.ConvertAll(columns, column => column.SolutionValue()) : null;
    }

    private static Variable[]? Load(Solver solver, IntegerProgram program, bool whole, CancellationToken stop)
    {
        var columns = new Variable[program.Costs.Length];
        var objective = solver.Objective();
        for (var i = 0; i < columns.Length; i++)
        {
            if (stop.IsCancellationRequested) return null;
            columns[i] = solver.MakeVar(0, program.MostOf(i), whole, "");
            objective.SetCoefficient(columns[i], program.Costs[i]);
        }

        objective.SetMinimization();
        foreach (var row in program.Rows)
        {
            if (stop.IsCancellationRequested) return null;
            var constraint = solver.MakeConstraint(row.Sense == Sense.Equal ? row.Side : double.NegativeInfinity, row.Side);
            foreach (var (column, weight) in row.Terms) constraint.SetCoefficient(columns[column], weight);
        }

        return columns;
    }

    /// <summary>The status, and whether it is final: no limit or interruption can have caused it.</summary>
    private static (Solver.ResultStatus Status, bool IsFinal) Run(Solver solver, MipBackend backend, Budget budget, CancellationToken stop)
    {
        var limit = BackendLimit.For(backend, budget.Remaining);
        if (limit.Limit is { } time) solver.SetTimeLimit(Math.Max(1, (long)time.TotalMilliseconds));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        using var interruption = stop.Register(() => _ = backend == MipBackend.Scip && solver.InterruptSolve());
        var status = solver.Solve(parameters);
        return (status, !limit.MayHaveStruck && !stop.IsCancellationRequested);
    }

    // CBC's driver keeps its state in globals, and is not safe on two threads unless it was built to be.
    private static (Solver.ResultStatus Status, bool IsFinal) RunCbc(Solver solver, Budget budget, CancellationToken stop)
    {
        lock (CbcTurn)
        {
            if (stop.IsCancellationRequested) return (Solver.ResultStatus.NOT_SOLVED, false);
            return CtrlCGuard.Around(() => Run(solver, MipBackend.Cbc, budget, stop));
        }
    }

    private static void Configure(Solver solver, MipBackend backend)
    {
        solver.SuppressOutput();

        // The HiGHS wrapper ignores the gap parameter, and prints its banner unless told here.
        if (backend == MipBackend.Highs) solver.SetSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=0\nmip_abs_gap=0");
        if (backend == MipBackend.Scip) solver.SetSolverSpecificParametersAsString(ScipParameters(solver.NumVariables()));
    }

    // SCIP's own cuts pay only at the root of a large model, and its costly heuristics rarely beat the incumbent that it is given.
    private static string ScipParameters(int columns)
    {
        string[] idle = ["alns", "crossover", "feaspump", "gins", "locks", "rens", "rins", "conflictdiving", "farkasdiving",
            "adaptivediving"];
        return $"""
            misc/catchctrlc = FALSE
            presolving/maxrestarts = 0
            separating/maxrounds = 0
            separating/maxroundsroot = {(columns > 2500 ? "-1" : "0")}
            {string.Join('\n', idle.Select(heuristic => $"heuristics/{heuristic}/freq = -1"))}
            """;
    }
}
