using Google.OrTools.LinearSolver;
using OptRec.Exact.Native;

namespace OptRec.Exact.BranchCut.Lp;

/// <summary>
/// GLOP through OR-Tools' managed interface, for platforms without CLP's. It takes no basis and no cutoff, so it is slower.
/// </summary>
internal sealed class GlopProgram(Budget budget) : ILinearProgram
{
    private const byte Basic = 1;

    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private Solver solver = Solver.CreateSolver("GLOP");
    private double[] values = [], duals = [];
    private byte[] columnStatus = [];
    private HashSet<Constraint> binding = [];

    public double Value { get; private set; }

    public ReadOnlySpan<double> Primal => values;

    public ReadOnlySpan<double> Duals => duals;

    public void Reset(double[] sides, Vectors columns)
    {
        solver.Dispose();
        solver = Solver.CreateSolver("GLOP");
        solver.Objective().SetMinimization();
        this.columns.Clear();
        rows.Clear();
        columnStatus = [];
        foreach (var side in sides) rows.Add(solver.MakeConstraint(side, side));
        AddColumns(columns);
    }

    public void AddRows(Vectors rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var row = solver.MakeConstraint(rows.Lower[i], rows.Upper[i]);
            for (var at = rows.Starts[i]; at < rows.Starts[i + 1]; at++) row.SetCoefficient(columns[rows.Indices[at]], rows.Values[at]);
            this.rows.Add(row);
        }
    }

    public void AddColumns(Vectors columns)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            var column = solver.MakeNumVar(columns.Lower[i], columns.Upper[i], "");
            solver.Objective().SetCoefficient(column, columns.Costs[i]);
            for (var at = columns.Starts[i]; at < columns.Starts[i + 1]; at++)
                rows[columns.Indices[at]].SetCoefficient(column, columns.Values[at]);
            this.columns.Add(column);
        }
    }

    // The interface cannot remove a row, so it is freed of its bounds and forgotten.
    public void DeleteRows(int[] rows)
    {
        foreach (var row in rows.OrderDescending())
        {
            this.rows[row].SetBounds(double.NegativeInfinity, double.PositiveInfinity);
            this.rows.RemoveAt(row);
        }
    }

    public void SetColumnBounds(int column, double lower, double upper) => columns[column].SetBounds(lower, upper);

    public void SetRowBounds(int row, double lower, double upper) => rows[row].SetBounds(lower, upper);

    public byte[] GetBasis() =>
        [.. columnStatus, .. new byte[columns.Count - columnStatus.Length], .. rows.Select(row => binding.Contains(row) ? (byte)0 : Basic)];

    public void SetBasis(byte[] basis)
    {
    }

    public bool IsBasic(byte status) => status == Basic;

    public LpStatus Solve(bool primal, double cutoff, int iterations)
    {
        if (budget.Remaining is { } remaining) solver.SetTimeLimit(Math.Max(1, (long)remaining.TotalMilliseconds));
        var status = Glop.SolveWarm(solver, dual: !primal, budget.Cancellation);
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            (values, duals, columnStatus) = (new double[columns.Count], new double[rows.Count], []);
            return status == Solver.ResultStatus.INFEASIBLE ? LpStatus.Infeasible : LpStatus.Unfinished;
        }

        Value = solver.Objective().Value();
        values = [.. columns.Select(column => column.SolutionValue())];
        duals = [.. rows.Select(row => row.DualValue())];
        columnStatus = [.. columns.Select(column => column.BasisStatus() == Solver.BasisStatus.BASIC ? Basic : (byte)0)];
        binding = [.. rows.Where(row => row.BasisStatus() != Solver.BasisStatus.BASIC)];
        return LpStatus.Optimal;
    }

    public void Dispose() => solver.Dispose();
}
