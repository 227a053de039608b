using Google.OrTools.LinearSolver;
using OptRec.Exact.Model;
using OptRec.Exact.Native;

namespace OptRec.Exact.Bounding;

/// <summary>The assignment LP with cuts on a growing set of arcs, in GLOP. Nothing that it returns is trusted as a bound.</summary>
internal sealed class SubtourLp : IDisposable
{
    // A value below this is GLOP's rounding error.
    public const double LeastUse = 1e-7;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Constraint[] leaving;
    private readonly Constraint[] entering;
    private readonly Dictionary<int, Variable>[] arcs;
    private readonly List<(Inequality Cut, Constraint Row)> cuts = [];
    private readonly Dictionary<Inequality, Constraint> limitRows = [];
    private readonly List<(Inequality Inequality, Constraint Row)>[] rowsAt;
    private readonly HashSet<string> cutKeys = [];
    private readonly Func<int, int, double> cost;
    private readonly double penalty;
    private IReadOnlyList<Inequality> imposed = [];
    private bool rowsChanged = true;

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
        rowsAt = [.. all.Select(_ => new List<(Inequality, Constraint)>())];
        solver.Objective().SetMinimization();
    }

    public bool AddArc(int from, int to)
    {
        if (from == to || arcs[from].ContainsKey(to)) return false;
        var x = arcs[from][to] = solver.MakeNumVar(0, double.PositiveInfinity, "");
        solver.Objective().SetCoefficient(x, cost(from, to));
        leaving[from].SetCoefficient(x, 1);
        entering[to].SetCoefficient(x, 1);
        foreach (var (inequality, row) in rowsAt[from]) Set(row, x, inequality.Weight(from, to));
        return true;
    }

    /// <summary>Puts these limits in force, in place of the last ones.</summary>
    public void Impose(IReadOnlyList<Inequality> limits)
    {
        foreach (var limit in limits.Where(limit => !limitRows.ContainsKey(limit)))
        {
            var (row, excess) = (limitRows[limit] = AddRow(limit), solver.MakeNumVar(0, double.PositiveInfinity, ""));
            row.SetCoefficient(excess, -1);
            solver.Objective().SetCoefficient(excess, penalty);
        }

        foreach (var (limit, row) in limitRows) row.SetUb(limits.Contains(limit) ? limit.Side : arcs.Length);
        (imposed, rowsChanged) = (limits, true);
    }

    /// <summary>Adds the subtour cuts that are new, and says whether any was.</summary>
    public bool AddCuts(List<int[]> sets) => AddCuts(sets
        .Select(set => NodeSets.SmallerSide(set, arcs.Length))
        .Where(set => set.Length >= 2 && cutKeys.Add(NodeSets.Key(set)))
        .Select(FlowLimit.SubtourCut));

    public bool AddCuts(IEnumerable<Inequality> added)
    {
        var before = cuts.Count;
        cuts.AddRange(added.Select(cut => (cut, AddRow(cut))));
        return cuts.Count > before;
    }

    /// <summary>Null if the solve was stopped, or did not reach an optimum.</summary>
    public LpSolution? Solve(CancellationToken stop)
    {
        var status = Glop.SolveWarm(solver, dual: rowsChanged, stop);
        rowsChanged = false;
        return status == Solver.ResultStatus.OPTIMAL ? CopySolution() : null;
    }

    public void Dispose() => solver.Dispose();

    private static void Set(Constraint row, Variable x, int weight)
    {
        if (weight != 0) row.SetCoefficient(x, weight);
    }

    private LpSolution CopySolution()
    {
        var values = arcs.SelectMany((row, from) => row.Select(entry => (new Arc(from, entry.Key), Value: entry.Value.SolutionValue())));
        return new(
            solver.Objective().Value(),
            [.. values.Where(entry => entry.Value > LeastUse)],
            Array.ConvertAll(leaving, row => row.DualValue()),
            Array.ConvertAll(entering, row => row.DualValue()),
            [.. imposed.Select(limit => (limit, -limitRows[limit].DualValue()))],
            [.. cuts.Select(cut => (cut.Cut, -cut.Row.DualValue()))]);
    }

    private Constraint AddRow(Inequality inequality)
    {
        var row = solver.MakeConstraint(double.NegativeInfinity, inequality.Side);
        foreach (var from in inequality.From)
        {
            rowsAt[from].Add((inequality, row));
            foreach (var (to, x) in arcs[from]) Set(row, x, inequality.Weight(from, to));
        }

        rowsChanged = true;
        return row;
    }
}
