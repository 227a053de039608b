namespace OptRec;

/// <summary>An instance's setups: a matrix, or twins whose matrix is only written out for a solver that asks for it.</summary>
internal sealed class Setups
{
    private readonly Lazy<SetupMatrix>? expanded;
    private readonly SetupMatrix matrix;

    /// <param name="table">The setups between the jobs, or between their groups.</param>
    /// <param name="groupOfJob">Each job's group, if the table is between groups.</param>
    public Setups(SetupMatrix table, int[]? groupOfJob)
    {
        matrix = table;
        Twins = groupOfJob is null ? null : new Twins(groupOfJob, table);
        expanded = Twins is null ? null : new(Twins.Expand);
    }

    public Twins? Twins { get; }

    /// <summary>The units in a value of 1.</summary>
    public long Scale { get; init; } = 1;

    /// <summary>What a forbidden switch costs: more than any sequence without one. Null when none is forbidden.</summary>
    public long? ForbiddenUnits { get; init; }

    /// <summary>No setup is larger, not even a forbidden one.</summary>
    public long LargestUnits { get; init; }

    public SetupMatrix Matrix => expanded is null ? matrix : expanded.Value;

    public long this[int from, int to] => Twins is null ? matrix[from, to] : Twins[from, to];

    /// <summary>The sum of the switches along <paramref name="sequence"/>, without a closing one.</summary>
    public long Along(ReadOnlySpan<int> sequence)
    {
        if (Twins is null) return matrix.Along(sequence);
        long sum = 0;
        for (var at = 1; at < sequence.Length; at++) sum += Twins[sequence[at - 1], sequence[at]];
        return sum;
    }

    public void CopyRow(int from, Span<long> row)
    {
        if (Twins is null) matrix.CopyRow(from, row);
        else for (var to = 0; to < row.Length; to++) row[to] = Twins[from, to];
    }
}
