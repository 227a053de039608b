using System.Runtime.InteropServices;

namespace OptRec.Exact.BranchCut.Lp;

// The functions of Clp_C_Interface.h that are used.
internal sealed unsafe partial class ClpProgram
{
    [LibraryImport(Library)]
    private static partial nint Clp_newModel();

    [LibraryImport(Library)]
    private static partial void Clp_deleteModel(nint model);

    [LibraryImport(Library)]
    private static partial void Clp_setLogLevel(nint model, int level);

    [LibraryImport(Library)]
    private static partial void Clp_scaling(nint model, int mode);

    [LibraryImport(Library)]
    private static partial void Clp_loadProblem(
        nint model, int columns, int rows, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> values,
        ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, ReadOnlySpan<double> costs, ReadOnlySpan<double> rowLower,
        ReadOnlySpan<double> rowUpper);

    [LibraryImport(Library)]
    private static partial void Clp_addRows(
        nint model, int count, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices, ReadOnlySpan<double> values);

    [LibraryImport(Library)]
    private static partial void Clp_addColumns(
        nint model, int count, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, ReadOnlySpan<double> costs,
        ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> values);

    [LibraryImport(Library)]
    private static partial void Clp_deleteRows(nint model, int count, ReadOnlySpan<int> rows);

    [LibraryImport(Library)]
    private static partial int Clp_numberColumns(nint model);

    [LibraryImport(Library)]
    private static partial int Clp_numberRows(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_columnLower(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_columnUpper(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_rowLower(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_rowUpper(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_primalColumnSolution(nint model);

    [LibraryImport(Library)]
    private static partial double* Clp_dualRowSolution(nint model);

    [LibraryImport(Library)]
    private static partial byte* Clp_statusArray(nint model);

    [LibraryImport(Library)]
    private static partial void Clp_copyinStatus(nint model, ReadOnlySpan<byte> basis);

    [LibraryImport(Library)]
    private static partial void Clp_setMaximumIterations(nint model, int iterations);

    [LibraryImport(Library)]
    private static partial void Clp_setDualObjectiveLimit(nint model, double limit);

    [LibraryImport(Library)]
    private static partial void Clp_setPerturbation(nint model, int mode);

    [LibraryImport(Library)]
    private static partial int Clp_primal(nint model, int valuesPass);

    [LibraryImport(Library)]
    private static partial int Clp_dual(nint model, int valuesPass);

    [LibraryImport(Library)]
    private static partial int Clp_secondaryStatus(nint model);

    [LibraryImport(Library)]
    private static partial double Clp_objectiveValue(nint model);
}
