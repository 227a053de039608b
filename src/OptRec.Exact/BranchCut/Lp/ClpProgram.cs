using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace OptRec.Exact.BranchCut.Lp;

/// <summary>
/// COIN-OR's CLP through its C interface, which OR-Tools' packages for Linux and macOS export. It takes whole arrays and keeps a basis.
/// </summary>
internal sealed unsafe partial class ClpProgram : ILinearProgram
{
    // The imports use the first name, and the resolver finds the library under either.
    private const string Library = "libClp.so.1", MacLibrary = "libClp.1.dylib";
    private const int StatusBits = 7, Basic = 1;

    // CLP's code for "always perturb". These LPs are highly degenerate.
    private const int AlwaysPerturb = 50;

    private nint model;

    public static bool IsAvailable { get; } = Load();

    public double Value => Clp_objectiveValue(model);

    public ReadOnlySpan<double> Primal => new(Clp_primalColumnSolution(model), Columns);

    public ReadOnlySpan<double> Duals => new(Clp_dualRowSolution(model), Rows);

    private int Columns => Clp_numberColumns(model);

    private int Rows => Clp_numberRows(model);

    public void Reset(double[] sides, Vectors columns)
    {
        Dispose();
        model = Clp_newModel();
        Clp_setLogLevel(model, 0);
        Clp_scaling(model, 0);
        Clp_loadProblem(
            model, columns.Count, sides.Length, AsSpan(columns.Starts), AsSpan(columns.Indices), AsSpan(columns.Values),
            AsSpan(columns.Lower), AsSpan(columns.Upper), AsSpan(columns.Costs), sides, sides);
    }

    public void AddRows(Vectors rows) => Clp_addRows(
        model, rows.Count, AsSpan(rows.Lower), AsSpan(rows.Upper), AsSpan(rows.Starts), AsSpan(rows.Indices), AsSpan(rows.Values));

    public void AddColumns(Vectors columns) => Clp_addColumns(
        model, columns.Count, AsSpan(columns.Lower), AsSpan(columns.Upper), AsSpan(columns.Costs), AsSpan(columns.Starts),
        AsSpan(columns.Indices), AsSpan(columns.Values));

    public void DeleteRows(int[] rows) => Clp_deleteRows(model, rows.Length, rows);

    public void SetColumnBounds(int column, double lower, double upper)
    {
        new Span<double>(Clp_columnLower(model), Columns)[column] = lower;
        new Span<double>(Clp_columnUpper(model), Columns)[column] = upper;
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        new Span<double>(Clp_rowLower(model), Rows)[row] = Math.Max(lower, double.MinValue);
        new Span<double>(Clp_rowUpper(model), Rows)[row] = Math.Min(upper, double.MaxValue);
    }

    public byte[] GetBasis()
    {
        var basis = new ReadOnlySpan<byte>(Clp_statusArray(model), Columns + Rows).ToArray();
        for (var i = 0; i < basis.Length; i++) basis[i] &= StatusBits;
        return basis;
    }

    public void SetBasis(byte[] basis)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(basis.Length, Columns + Rows);
        Clp_copyinStatus(model, basis);
    }

    public bool IsBasic(byte status) => status == Basic;

    public LpStatus Solve(bool primal, double cutoff, int iterations)
    {
        Clp_setMaximumIterations(model, iterations);
        Clp_setDualObjectiveLimit(model, cutoff);
        Clp_setPerturbation(model, AlwaysPerturb);
        var status = primal ? Clp_primal(model, 0) : Clp_dual(model, 0);
        return status switch
        {
            0 => LpStatus.Optimal,
            1 => Clp_secondaryStatus(model) == 1 && Value >= cutoff ? LpStatus.CutOff : LpStatus.Infeasible,
            _ => LpStatus.Unfinished,
        };
    }

    public void Dispose()
    {
        if (model != 0) Clp_deleteModel(model);
        model = 0;
    }

    private static bool Load()
    {
        var assembly = typeof(ClpProgram).Assembly;
        if (!NativeLibrary.TryLoad(OperatingSystem.IsMacOS() ? MacLibrary : Library, assembly, null, out var library)) return false;
        NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Library ? library : 0);
        return NativeLibrary.TryGetExport(library, nameof(Clp_dual), out _);
    }
}
