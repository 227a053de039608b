namespace OptRec.Exact.Model;

/// <summary>How a row's sum relates to its right-hand side.</summary>
internal enum Sense
{
    Equal,
    AtMost,
}

/// <summary>A weighted sum of columns against a whole number.</summary>
internal sealed record ProgramRow((int Column, int Weight)[] Terms, Sense Sense, int Side)
{
    public static ProgramRow Of(IEnumerable<int> columns, int weight, Sense sense, int side) =>
        new([.. columns.Select(column => (column, weight))], sense, side);
}

/// <summary>A minimisation over whole numbers from 0, apart from any solver.</summary>
internal sealed record IntegerProgram(long[] Costs, ProgramRow[] Rows)
{
    /// <summary>Whether the program may have no solution. Otherwise a back end that says so has failed.</summary>
    public bool MayBeInfeasible { get; init; }

    /// <summary>Each column's largest value; without it, the columns are binary.</summary>
    public int[]? Most { get; init; }

    public int MostOf(int column) => Most?[column] ?? 1;

    public long Objective(int[] solution) => Costs.Select((cost, column) => cost * solution[column]).Sum();
}

/// <summary>What one solve found: a proven bound and a solution, if any, and whether that solution is optimal.</summary>
internal sealed record ProgramOutcome(long? Bound, int[]? Solution, bool Finished)
{
    /// <summary>A program without a solution: its bound is above any setup.</summary>
    public static ProgramOutcome Infeasible { get; } = new(long.MaxValue / 4, null, true);

    public static SolverException Broken() =>
        new("The back end returned a solution that breaks the model's constraints. Try another --backend.");
}
