namespace OptRec.Tardiness.Dp;

/// <summary>
/// The free jobs on a grid of time that a table can hold. Durations are rounded down, so no job ends later than it really does. A job
/// that may take no time on the grid is left out, and stays only as a short cut between others. So is one that bears on no cost.
/// </summary>
internal sealed class TimeGrid
{
    // Steps of the grid times the square of the jobs, which is the work of one pass over the table.
    private const long MostWork = 60_000_000, MostSteps = 20_000;

    // On a list of few products, only the last pass of each round takes that work.
    private const long MostListWork = 400_000_000;

    private readonly TardinessModel model;
    private readonly int[,] steps;
    private readonly (Interval Early, Interval Late)[,] barred;

    /// <param name="model">The problem.</param>
    /// <param name="twins">The order within products.</param>
    /// <param name="upper">Only schedules that cost less are of interest.</param>
    public TimeGrid(TardinessModel model, TwinOrder twins, long upper)
    {
        this.model = model;
        int[] free = model.FreeJobs, all = [model.Start, .. free];
        List<long> Into(int job) => [.. all.Where(from => from != job).Select(from => model.Duration(from, job)).Where(IsAllowed)];
        var horizon = model.LastRelease + model.Time[model.Start] + free.Sum(job => Into(job).DefaultIfEmpty().Max());
        if (model.EndWeight > 0) horizon = Math.Min(horizon, upper);
        else if (model.HasTwins)
            horizon = Math.Min(horizon, free.Max(job => model.Weight[job] == 0 ? horizon : model.Due[job] + (upper / model.Weight[job])));
        horizon = Math.Max(horizon, 0);
        var releases = all.Where(node => node == model.Start || model.Release[node] > 0).Select(model.EarliestEnd);
        var divisor = Math.Max(1, free.SelectMany(Into).Concat(releases).Aggregate(Numbers.CommonDivisor));
        var jobs = free.Length + model.FirstFree;
        var mostSteps = Math.Min(MostSteps, (model.HasFewProducts ? MostListWork : MostWork) / ((long)jobs * jobs));
        Step = divisor * ((horizon / divisor / mostSteps) + 1);
        Length = (int)(horizon / Step) + 1;

        bool BearsOnCost(int job) => model.Weight[job] + model.EndWeight > 0 || model.HasTwins;
        Jobs = [.. free.Where(job => BearsOnCost(job) && Into(job).TrueForAll(duration => duration >= Step))];
        steps = ShortestSteps(all, [.. free.Except(Jobs)]);
        LeastSteps = Jobs.SelectMany(to => all.Where(from => from != to), (to, from) => steps[from, to]).DefaultIfEmpty(1).Min();
        Earliest = [.. Enumerable.Range(0, model.End)
            .Select(job => model.Release[job] == 0 ? 0 : (int)Math.Min(Length, model.EarliestEnd(job) / Step))];
        barred = BarredSteps(twins, all, lag: Step == divisor ? 0 : all.Length * Step);
    }

    /// <summary>The units of time in a step.</summary>
    public long Step { get; }

    /// <summary>Every schedule of interest ends before this step.</summary>
    public int Length { get; }

    /// <summary>The jobs that stay.</summary>
    public int[] Jobs { get; }

    public int LeastSteps { get; }

    /// <summary>The step before which a job cannot end, for its release.</summary>
    public int[] Earliest { get; }

    /// <summary>From the end of a node to the end of a job that stays, if that need not wait; at most <see cref="Length"/>.</summary>
    public int Steps(int from, int to) => steps[from, to];

    public int EndOf(int from, int step, int to) => Math.Max(step + steps[from, to], Earliest[to]);

    /// <summary>The steps at which a node that ends then is not followed by this job.</summary>
    public ref readonly (Interval Early, Interval Late) Barred(int from, int to) => ref barred[from, to];

    /// <summary>From this step on, no job earns more than it costs, or no schedule lasts.</summary>
    /// <param name="multiplier">What a job earns, in units of cost.</param>
    public int UsefulLength(Func<int, double> multiplier)
    {
        double LastGain(int job) => model.Weight[job] > 0 ? model.Due[job] + (multiplier(job) / model.Weight[job])
            : multiplier(job) > 0 ? double.MaxValue : 0;
        return model.EndWeight > 0 ? Length : (int)Math.Clamp((Jobs.Select(LastGain).DefaultIfEmpty().Max() / Step) + 2, 0, Length);
    }

    private bool IsAllowed(long duration) => duration <= model.Horizon;

    // The grid may lag behind the real time, so a step is barred only if every time that it can stand for is. Where a job is left
    // out, neighbours on the grid need not be neighbours at all.
    private (Interval, Interval)[,] BarredSteps(TwinOrder twins, int[] all, long lag)
    {
        Interval OnGrid(Interval times) => Jobs.Length < all.Length - 1 || times.Last - lag < times.First
            ? Interval.None
            : new((times.First + Step - 1) / Step, (times.Last - lag) / Step);
        var table = new (Interval, Interval)[model.End, model.End];
        foreach (var (from, to) in Enumerable.Range(0, model.End).SelectMany(_ => Jobs, (from, to) => (from, to)))
            table[from, to] = (OnGrid(twins.Barred(from, to).Early), OnGrid(twins.Barred(from, to).Late));
        return table;
    }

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
