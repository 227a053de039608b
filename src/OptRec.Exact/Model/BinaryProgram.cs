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

/// <summary>A minimisation over binary columns, apart from any solver.</summary>
internal sealed record BinaryProgram(long[] Costs, ProgramRow[] Rows)
{
    /// <summary>Whether the program may have no solution. Otherwise a back end that says so has failed.</summary>
    public bool MayBeInfeasible { get; init; }

    public long Objective(bool[] solution) => Costs.Where((_, column) => solution[column]).Sum();
}

/// <summary>What one solve found: a proven bound and a solution, if any, and whether that solution is optimal.</summary>
internal sealed record ProgramOutcome(long? Bound, bool[]? Solution, bool Finished)
{
    /// <summary>A program without a solution: its bound is above any setup.</summary>
    public static ProgramOutcome Infeasible { get; } = new(long.MaxValue / 4, null, true);
}
