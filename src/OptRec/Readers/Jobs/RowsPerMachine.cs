using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A list may give a job a row for each machine that can run it, with its time there. Those rows are one job.</summary>
internal static class RowsPerMachine
{
    /// <summary>For each row, the first row of its job.</summary>
    public static int[] FirstRows(JobColumns columns, NameIndex? machines)
    {
        var rows = columns.Product.Rows;
        var firstOf = Sequences.Identity(rows.Count);
        if (columns is not { Job: { } job, Machine: { } machine } || (columns.Time ?? columns.Pace?.Column) is null) return firstOf;

        // Rows with different quantities or dates are the parts of a split order, and no alternatives.
        var terms = columns.Choice.All.FindAll(column => Role.Quantity.IsHeadingOf(column) || column.Index == columns.Quantity?.Index)
            .Concat(new[] { columns.Due?.Dates, columns.Due?.Times, columns.Release?.Dates, columns.Weight }.OfType<ListColumn>()).ToList();
        string Key(int row) => $"{rows[row][job.Index]}\n{rows[row][columns.Product.Index]}";
        foreach (var same in firstOf.GroupBy(Key, StringComparer.OrdinalIgnoreCase).Select(group => group.ToList()).ToList())
        {
            var isOneJob = same.Count > 1 && AreApart(same.ConvertAll(row => machine.Cells[row]), machines!)
                && terms.TrueForAll(column => column.Of(same.ConvertAll(row => rows[row])).IsConstant);
            foreach (var row in isOneJob ? same : []) firstOf[row] = same[0];
        }

        return firstOf;
    }

    /// <summary>One job for each label, with the times of all its rows.</summary>
    public static List<ListedJob> Merge(List<ListedJob> rows) => [.. rows.GroupBy(row => row.Label).Select(same => same.Aggregate(Both))];

    // Rows that share a machine would give the job two times there.
    private static bool AreApart(List<Cell> cells, NameIndex machines)
    {
        var names = cells.SelectMany(cell => machines.NamesIn(cell.Text)).ToList();
        return !cells.Exists(cell => MachineColumns.MeansAny(cell, machines)) && new NameIndex(names).Count == names.Count;
    }

    private static ListedJob Both(ListedJob one, ListedJob other)
    {
        List<decimal?> times = [.. one.TimeOn!.Zip(other.TimeOn!, (first, second) => first ?? second)];
        return one with { TimeOn = times, Time = times.Min() ?? 0 };
    }
}
