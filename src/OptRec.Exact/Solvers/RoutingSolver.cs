using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using OptRec.Exact.Native;

namespace OptRec.Exact;

/// <summary>
/// <c>routing</c>: OR-Tools' routing solver with guided local search. That never stops by itself, so without a limit it gets one
/// second.
/// </summary>
public sealed class RoutingSolver : ISolver
{
    private const int MaxJobs = 5000;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(instance.Jobs <= MaxJobs, $"routing takes at most {MaxJobs} jobs. Use ga.");
        var budget = new Budget(instance, options with { TimeLimit = options.TimeLimit ?? TimeSpan.FromSeconds(1) }, cancellation);
        var best = new Incumbent(instance.Jobs, budget);
        void Offer(int[] sequence)
        {
            lock (best) best.Offer(sequence, instance.Evaluate(sequence));
        }

        Offer(Sequences.Identity(instance.Jobs));
        if (instance.Nodes > 2)
            NativeCall.Run(budget, stop => Search(instance, budget, Offer, () => best.MeetsTarget || stop.IsCancellationRequested));
        lock (best) return new SolverResult([.. best.Order]) { Trace = [.. best.Trace] };
    }

    private static object? Search(Instance instance, Budget budget, Action<int[]> offer, Func<bool> stop)
    {
        var depot = instance.Nodes - 1;
        using var manager = new RoutingIndexManager(instance.Nodes, 1, depot);
        using var routing = new RoutingModel(manager);
        var rows = new long[instance.Nodes][];
        for (var from = 0; from < rows.Length; from++) instance.Matrix.CopyRow(from, rows[from] = new long[rows.Length]);
        routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(rows));
        routing.AddAtSolutionCallback(() =>
        {
            var tour = new List<int>();
            for (var index = routing.Start(0); !routing.IsEnd(index); index = routing.NextVar(index).Value())
                tour.Add(manager.IndexToNode(index));
            offer(instance.FromTour([.. tour]));
            if (stop()) routing.CancelSearch();
        });

        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.PathCheapestArc;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.TimeLimit = Duration.FromTimeSpan(budget.Remaining!.Value + TimeSpan.FromMilliseconds(1));
        routing.SolveWithParameters(parameters);
        return null;
    }
}
