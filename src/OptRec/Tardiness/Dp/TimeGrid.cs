namespace OptRec.Tardiness.Dp;

/// <summary>
/// The free jobs on a grid of time that a table can hold. Durations are rounded down, so no job ends later than it really does. A job
/// that weighs nothing, or may take no time on the grid, is left out, and stays only as a short cut between others.
/// </summary>
internal sealed class TimeGrid
{
    // Steps of the grid times the square of the jobs, which is the work of one pass over the table.
    private const long MostWork = 60_000_000, MostSteps = 20_000;

    private readonly TardinessModel model;
    private readonly int[,] steps;

    public TimeGrid(TardinessModel model, int jobs)
    {
        this.model = model;
        int[] free = [.. Enumerable.Range(model.FirstFree, jobs - model.FirstFree)], all = [model.Start, .. free];
        List<long> Into(int job) => [.. all.Where(from => from != job).Select(from => model.Duration(from, job)).Where(IsAllowed)];
        var horizon = model.Time[model.Start] + free.Sum(job => Into(job).DefaultIfEmpty().Max());
        var divisor = free.SelectMany(Into).Append(model.Time[model.Start]).Aggregate(CommonDivisor);
        var mostSteps = Math.Min(MostSteps, MostWork / ((long)jobs * jobs));
        Step = Math.Max(1, divisor) * ((horizon / Math.Max(1, divisor) / mostSteps) + 1);
        Length = (int)(horizon / Step) + 1;
        Jobs = [.. free.Where(job => model.Weight[job] > 0 && Into(job).TrueForAll(duration => duration >= Step))];
        steps = ShortestSteps(all, [.. free.Except(Jobs)]);
        LeastSteps = Jobs.SelectMany(to => all.Where(from => from != to), (to, from) => steps[from, to]).DefaultIfEmpty(1).Min();
    }

    /// <summary>The units of time in a step.</summary>
    public long Step { get; }

    /// <summary>Every allowed schedule ends before this step.</summary>
    public int Length { get; }

    /// <summary>The jobs that stay.</summary>
    public int[] Jobs { get; }

    public int LeastSteps { get; }

    /// <summary>From the end of a node to the end of a job that stays; at most <see cref="Length"/>.</summary>
    public int Steps(int from, int to) => steps[from, to];

    private static long CommonDivisor(long one, long other) => other == 0 ? one : CommonDivisor(other, one % other);

    private bool IsAllowed(long duration) => duration <= model.Horizon;

    private int[,] ShortestSteps(int[] all, int[] leftOut)
    {
        var least = new int[model.End, model.End];
        foreach (var (from, to) in all.SelectMany(_ => all, (from, to) => (from, to)))
            least[from, to] = (int)Math.Min(Length, model.Duration(from, to) / Step);
        foreach (var via in leftOut)
        {
            foreach (var from in all.Where(from => from != via))
            {
                foreach (var to in all.Where(to => to != via))
                    least[from, to] = Math.Min(least[from, to], least[from, via] + least[via, to]);
            }
        }

        return least;
    }
}
