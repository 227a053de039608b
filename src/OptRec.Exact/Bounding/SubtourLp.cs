using Google.OrTools.LinearSolver;
using OptRec.Exact.Model;

namespace OptRec.Exact.Bounding;

/// <summary>The assignment LP with subtour cuts on a growing set of arcs, in GLOP. Nothing that it returns is trusted as a bound.</summary>
internal sealed class SubtourLp : IDisposable
{
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Constraint[] leaving;
    private readonly Constraint[] entering;
    private readonly Dictionary<int, Variable>[] arcs;
    private readonly List<(FlowLimit Limit, Constraint Row)> cuts = [];
    private readonly Dictionary<FlowLimit, Constraint> limitRows = [];
    private readonly List<int>[] cutsAt;
    private readonly HashSet<string> cutKeys = [];
    private readonly Func<int, int, double> cost;
    private readonly double penalty;
    private IReadOnlyList<FlowLimit> imposed = [];
    private bool cutsAdded = true;

    /// <param name="nodes">The number of nodes.</param>
    /// <param name="cost">An arc's cost.</param>
    /// <param name="penalty">The cost of breaking an imposed limit, which keeps the LP feasible before its arcs are priced in.</param>
    public SubtourLp(int nodes, Func<int, int, double> cost, double penalty)
    {
        (this.cost, this.penalty) = (cost, penalty);
        var all = Enumerable.Range(0, nodes);
        leaving = [.. all.Select(_ => solver.MakeConstraint(1, 1))];
        entering = [.. all.Select(_ => solver.MakeConstraint(1, 1))];
        arcs = [.. all.Select(_ => new Dictionary<int, Variable>())];
        cutsAt = [.. all.Select(_ => new List<int>())];
        solver.Objective().SetMinimization();
    }

    public double Value => solver.Objective().Value();

    public double[] RowDuals => Array.ConvertAll(leaving, row => row.DualValue());

    public double[] ColumnDuals => Array.ConvertAll(entering, row => row.DualValue());

    /// <summary>The imposed limits and the cuts, with prices that are not negative but for rounding.</summary>
    public List<(FlowLimit Limit, double Price)> LimitPrices =>
        [.. imposed.Select(limit => (limit, -limitRows[limit].DualValue())), .. cuts.Select(cut => (cut.Limit, -cut.Row.DualValue()))];

    public List<(Arc Arc, double Value)> Support =>
        [.. arcs.SelectMany((row, from) => row.Select(entry => (Arc: new Arc(from, entry.Key), Value: entry.Value.SolutionValue()))).Where(entry => entry.Value > 1e-7)];

    public bool AddArc(int from, int to)
    {
        if (from == to || arcs[from].ContainsKey(to)) return false;
        var x = arcs[from][to] = solver.MakeNumVar(0, double.PositiveInfinity, "");
        solver.Objective().SetCoefficient(x, cost(from, to));
        leaving[from].SetCoefficient(x, 1);
        entering[to].SetCoefficient(x, 1);
        foreach (var cut in cutsAt[from])
        {
            if (cutsAt[to].BinarySearch(cut) >= 0) cuts[cut].Row.SetCoefficient(x, 1);
        }

        foreach (var (limit, row) in limitRows)
        {
            if (limit.Covers(from, to)) row.SetCoefficient(x, limit.Sign);
        }

        return true;
    }

    /// <summary>Puts these limits in force, in place of the last ones.</summary>
    public void Impose(IReadOnlyList<FlowLimit> limits)
    {
        foreach (var limit in limits.Where(limit => !limitRows.ContainsKey(limit)))
        {
            var (row, excess) = (limitRows[limit] = solver.MakeConstraint(), solver.MakeNumVar(0, double.PositiveInfinity, ""));
            row.SetCoefficient(excess, -1);
            solver.Objective().SetCoefficient(excess, penalty);
            foreach (var (_, x) in limit.From.SelectMany(from => arcs[from].Where(arc => limit.Covers(from, arc.Key)))) row.SetCoefficient(x, limit.Sign);
        }

        foreach (var (limit, row) in limitRows) row.SetUb(limits.Contains(limit) ? limit.Sign * limit.Count : arcs.Length);
        (imposed, cutsAdded) = (limits, true);
    }

    /// <summary>Adds the cuts that are new, and says whether any was.</summary>
    public bool AddCuts(List<int[]> sets) => sets.ConvertAll(AddCut).Contains(true);

    private bool AddCut(int[] nodes)
    {
        var set = NodeSets.SmallerSide(nodes, arcs.Length);
        if (set.Length < 2 || !cutKeys.Add(NodeSets.Key(set))) return false;
        var row = solver.MakeConstraint(double.NegativeInfinity, set.Length - 1);
        foreach (var node in set) cutsAt[node].Add(cuts.Count);
        foreach (var (to, x) in set.SelectMany(from => arcs[from]))
        {
            if (cutsAt[to] is [.., var last] && last == cuts.Count) row.SetCoefficient(x, 1);
        }

        cuts.Add((FlowLimit.SubtourCut(set), row));
        return cutsAdded = true;
    }

    public bool Solve(CancellationToken stop)
    {
        // Without presolve GLOP restarts from its last basis: dual feasible after new cuts, primal feasible after new arcs.
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        solver.SetSolverSpecificParametersAsString(
            $"use_preprocessing:false use_scaling:false change_status_to_imprecise:false use_dual_simplex:{(cutsAdded ? "true" : "false")}");
        cutsAdded = false;
        using (stop.Register(() => solver.InterruptSolve())) return !stop.IsCancellationRequested && solver.Solve(parameters) == Solver.ResultStatus.OPTIMAL;
    }

    public void Dispose() => solver.Dispose();
}
