namespace OptRec.Tardiness;

/// <summary>An instance as Cicirello's benchmark has it: jobs that are labelled from 0, and a machine in the state -1.</summary>
internal static class CicirelloInstance
{
    /// <summary>The first row of the setups is the state's. The lists are the jobs' alone.</summary>
    public static Instance Of(MatrixBuilder setups, IReadOnlyList<decimal> times, IReadOnlyList<decimal> due,
        IReadOnlyList<decimal> weights)
    {
        var dates = new DueDates([.. due.Cast<decimal?>()], [.. weights]);
        var jobs = JobSet.Numbered(times.Count, first: 0) with { Times = [.. times], DueDates = dates };
        return new(jobs, setups.ToSetups(), new Machine { State = "-1" });
    }
}
