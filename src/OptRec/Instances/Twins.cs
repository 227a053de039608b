namespace OptRec;

/// <summary>
/// Jobs in groups whose members can stand in for each other, as the orders of one product can. The table has a row for each group.
/// Its diagonal is the setup between two jobs of a group, and 0 for a group of one.
/// </summary>
internal sealed class Twins(int[] groupOfJob, SetupMatrix table)
{
    public int[] GroupOfJob => groupOfJob;

    public SetupMatrix Table => table;

    public int Groups => table.Stride - 1;

    public long this[int from, int to] => from == to ? 0 : table[groupOfJob[from], groupOfJob[to]];

    /// <summary>The matrix of all jobs, which grows with their square.</summary>
    public SetupMatrix Expand() => SetupMatrix.Of(groupOfJob.Length, table.Narrow is null, (from, to) => this[from, to]);
}
