using OptRec.Formats;
using OptRec.Readers.Tables;

namespace OptRec.Readers;

/// <summary>
/// Turns a table of setups into the instance to solve: the jobs to run, the machine's state, and whether the tour closes.
/// </summary>
internal static class Workload
{
    public static Instance Apply(Instance table, ReadOptions options)
    {
        var instance = options.JobsFile is null && options.First is null ? table : Expand(table, options);
        return options.Closed ? instance.AsClosed() : instance;
    }

    private static Instance Expand(Instance table, ReadOptions options)
    {
        var products = table.JobsByLabel();
        var jobs = options.JobsFile is { } path
            ? Sheets.ReadOne(
                InputFile.Open(path, options), options, null, "a list of jobs", sheet => JobList.Read(sheet, options, products))
            : [.. table.Labels.Select((label, job) => new ListedJob(label, job, null))];
        var shape = options.First is { } first ? PutFirst(jobs, Labels.Clean(first), table, products) : Shape.Path;

        var matrix = new MatrixBuilder(jobs.Count);
        for (var from = 0; from < jobs.Count; from++)
        {
            for (var to = shape == Shape.Path ? 0 : 1; to < jobs.Count; to++)
            {
                var units = table.Matrix[jobs[from].Product, jobs[to].Product];
                if (table.UsesForbiddenSwitch(units)) matrix.Forbid(from, to);
                else matrix.Set(from, to, table.ToValue(units));
            }
        }

        return matrix.Build(jobs.Select(job => job.Label), jobs[^1].Time is null ? null : jobs.Select(job => job.Time ?? 0)).With(shape);
    }

    private static Shape PutFirst(List<ListedJob> jobs, string first, Instance table, Dictionary<string, int> products)
    {
        if (jobs.Find(job => job.Label.Equals(first, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            jobs.Remove(named);
            jobs.Insert(0, named);
            return Shape.FromJob;
        }

        InputException.Require(
            products.TryGetValue(first, out var product),
            $"--first {InputException.Quote(first)} is neither a job nor a label of the table. "
            + $"Use a label such as {InputException.Quote(table.Labels[0])}.");
        jobs.Insert(0, new ListedJob(table.Labels[product], product, null));
        return Shape.FromState;
    }
}
