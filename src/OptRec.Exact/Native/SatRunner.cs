using System.Diagnostics.CodeAnalysis;
using Google.OrTools.Sat;

namespace OptRec.Exact.Native;

/// <summary>Runs CP-SAT to zero gap within a budget.</summary>
internal static class SatRunner
{
    public const DynamicallyAccessedMemberTypes Methods =
        DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.NonPublicMethods;

    private const long LongHorizon = 1_000_000;

    /// <summary>The response, and the bound that it proves, if any.</summary>
    /// <remarks>OR-Tools finds a callback's override by reflection, so a native build must keep the methods of both classes.</remarks>
    [DynamicDependency(Methods, typeof(SolutionCallback))]
    [DynamicDependency(Methods, typeof(CpSolverSolutionCallback))]
    [DynamicDependency(Methods, typeof(BestBoundCallback))]
    [DynamicDependency(Methods, "Google.OrTools.Sat.BestBoundCallbackDelegate", "Google.OrTools")]
    public static (CpSolverResponse Response, long? Bound) Solve(
        CpModel model, string parameters, Budget budget, CancellationToken stop, SolutionCallback? onSolution = null,
        Action<long>? onBound = null)
    {
        var limit = budget.Remaining is { } remaining ? $"max_time_in_seconds:{Numbers.Format(remaining.TotalSeconds, "0.###")}" : "";
        using var solver = new CpSolver { StringParameters = $"{parameters} {limit} absolute_gap_limit:0 catch_sigint_signal:false" };
        if (onBound is not null) solver.SetBestBoundCallback(bound => onBound(Floor(bound)));
        using (stop.Register(solver.StopSearch)) solver.Solve(model, onSolution);
        var response = solver.Response!;
        if (response.Status is CpSolverStatus.ModelInvalid) throw new SolverException($"CP-SAT refused the model. {response.SolutionInfo}");
        return (response, response.Solution.Count > 0 ? Floor(response.BestObjectiveBound) : null);
    }

    /// <summary>
    /// The parameters for a model with the jobs' ends. CP-SAT finds that each end is after some other, and then raises two that lie close
    /// together in turns. Over a long horizon that takes so many steps that even four jobs stay unsolved.
    /// </summary>
    public static string ForHorizon(long horizon) => horizon > LongHorizon ? "auto_detect_greater_than_at_least_one_of:false" : "";

    // The bound is a whole number that comes as a double, which may have rounded up beyond 2^53.
    private static long Floor(double bound) => (long)Math.Floor(Math.Abs(bound) < 1L << 52 ? bound + 0.01 : bound - 16);
}
