namespace OptRec.Exact.BranchCut.Lp;

/// <summary>How a solve ended. Nothing here is trusted as a bound.</summary>
internal enum LpStatus
{
    Optimal,

    /// <summary>The dual objective passed the cutoff.</summary>
    CutOff,
    Infeasible,

    /// <summary>An iteration limit or numerical trouble ended it.</summary>
    Unfinished,
}

/// <summary>Rows or columns of an LP, packed: each has bounds, a cost if it is a column, and its entries.</summary>
internal sealed class Vectors
{
    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public List<double> Costs { get; } = [];

    public List<int> Starts { get; } = [0];

    public List<int> Indices { get; } = [];

    public List<double> Values { get; } = [];

    public int Count => Lower.Count;

    public void AddEntry(int index, double value)
    {
        Indices.Add(index);
        Values.Add(value);
    }

    /// <summary>Ends the vector whose entries were just added.</summary>
    public void End(double lower, double upper, double cost = 0)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Costs.Add(cost);
        Starts.Add(Indices.Count);
    }
}

/// <summary>A minimising LP that keeps its basis between changes. A status is a byte that only the LP itself understands.</summary>
internal interface ILinearProgram : IDisposable
{
    /// <summary>CLP where OR-Tools' package has it, unless GLOP is asked for.</summary>
    static ILinearProgram Create(LpSolver wanted, Budget budget) => UsesClp(wanted) ? new ClpProgram() : new GlopProgram(budget);

    static bool UsesClp(LpSolver wanted) => wanted != LpSolver.Glop && ClpProgram.IsAvailable;

    double Value { get; }

    ReadOnlySpan<double> Primal { get; }

    ReadOnlySpan<double> Duals { get; }

    /// <summary>Starts again with these columns, whose entries are in equations that sum to <paramref name="sides"/>.</summary>
    void Reset(double[] sides, Vectors columns);

    void AddRows(Vectors rows);

    void AddColumns(Vectors columns);

    void DeleteRows(int[] rows);

    void SetColumnBounds(int column, double lower, double upper);

    void SetRowBounds(int row, double lower, double upper);

    /// <summary>The status of each column, and then of each row.</summary>
    byte[] GetBasis();

    void SetBasis(byte[] basis);

    bool IsBasic(byte status);

    /// <param name="primal">Whether the last basis is still feasible, as after new columns; else it is dual feasible.</param>
    /// <param name="cutoff">A value above which the exact optimum is of no interest.</param>
    /// <param name="iterations">The most iterations.</param>
    LpStatus Solve(bool primal, double cutoff, int iterations);
}
