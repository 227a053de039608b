namespace OptRec.Machines;

/// <summary>An instance as Vallada and Ruiz's benchmark has it: jobs from 0, machines from M0, and no setup before a first job.</summary>
internal static class BenchmarkPlant
{
    /// <param name="jobs">The number of jobs.</param>
    /// <param name="machines">The number of machines.</param>
    /// <param name="time">Of a job on a machine, the machine first; null where it may not run.</param>
    /// <param name="setup">On a machine, from one job to another.</param>
    public static Instance Of(int jobs, int machines, Func<int, int, decimal?> time, Func<int, int, int, decimal> setup)
    {
        PlantMachine Machine(int machine) => new(
            $"M{machine}", [.. Enumerable.Range(0, jobs).Select(job => time(machine, job))],
            (from, to) => from == to ? 0 : setup(machine, from, to));
        List<PlantMachine> all = [.. Enumerable.Range(0, machines).Select(Machine)];
        var shortest = Enumerable.Range(0, jobs).Select(job => all.Min(machine => machine.Times[job])
            ?? throw new InputException($"No machine can run job {job}. Give it a time on one."));
        return new(JobSet.Numbered(jobs, first: 0) with { Times = [.. shortest] }, new Plant(all, Sequences.Identity(jobs), jobs));
    }
}
