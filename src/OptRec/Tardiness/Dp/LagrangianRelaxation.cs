using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// The relaxation of Tanaka and Araki (2013): a job may run any number of times, though not again after only one other, and earns its
/// multiplier each time. For each job and step, the table holds the cheapest way on from there, and the cheapest with another next job.
/// Multipliers are sought on a table of floats. Only a table of whole numbers gives a bound.
/// </summary>
internal sealed class LagrangianRelaxation<T>
    where T : unmanaged, INumber<T>
{
    private readonly TardinessModel model;
    private readonly TimeGrid grid;
    private readonly long scale;
    private readonly int stride;

    // By job and step. The two values include the job's own cost, less its multiplier. Ending the path costs nothing.
    private readonly T[] best, second, next, own;
    private T[] multipliers = [];

    /// <param name="model">The problem.</param>
    /// <param name="grid">Its grid.</param>
    /// <param name="scale">The table's units in a unit of cost.</param>
    public LagrangianRelaxation(TardinessModel model, TimeGrid grid, long scale)
    {
        (this.model, this.grid, this.scale, stride) = (model, grid, scale, grid.Length + (2 * Vector<T>.Count));
        (best, second, next, own) = (NewTable(), NewTable(), NewTable(), NewTable());
        foreach (var job in grid.Jobs)
        {
            for (var step = 0; step < stride; step++)
                own[(job * stride) + step] = T.CreateTruncating(model.CostAt(job, step * grid.Step) * scale);
        }
    }

    /// <summary>From this step on, no job earns more than it costs, or no schedule lasts.</summary>
    public int Length { get; private set; }

    /// <param name="jobMultipliers">By job, in the table's units.</param>
    public void Fill(T[] jobMultipliers)
    {
        multipliers = jobMultipliers;
        double LastGain(int job) => model.Due[job] + (double.CreateTruncating(multipliers[job]) / scale / model.Weight[job]);
        Length = (int)Math.Clamp((grid.Jobs.Select(LastGain).DefaultIfEmpty().Max() / grid.Step) + 2, 0, grid.Length);
        foreach (var job in grid.Jobs)
        {
            best.AsSpan((job * stride) + Length, 2 * Vector<T>.Count).Clear();
            second.AsSpan((job * stride) + Length, 2 * Vector<T>.Count).Clear();
        }

        // A vector may only rest on steps that are final, so short jobs make it advance by less than its width.
        var advance = Math.Clamp(grid.LeastSteps, 1, Vector<T>.Count);
        for (var end = Length; end > 0; end -= advance)
        {
            foreach (var job in grid.Jobs) FillVector(job, Math.Max(0, end - advance));
        }
    }

    /// <summary>The least that can follow a job which ends at a step, and the job that then comes next, or -1.</summary>
    public (T Best, T Second, int Next) After(int job, int step)
    {
        if (step >= Length) return (T.Zero, T.Zero, -1);
        var at = (job * stride) + step;
        var paid = own[at] - multipliers[job];
        return (best[at] - paid, second[at] - paid, int.CreateTruncating(next[at]));
    }

    /// <summary>The cheapest way on from a node, for which the table need not have a row, that does not go to the job given.</summary>
    public (T Cost, int Next) Onward(int node, int step, int avoided)
    {
        var cheapest = (Cost: T.Zero, Next: -1);
        foreach (var job in grid.Jobs)
        {
            if (job == node || job == avoided || step + grid.Steps(node, job) >= Length) continue;
            var at = (job * stride) + step + grid.Steps(node, job);
            var cost = next[at] == T.CreateTruncating(node) ? second[at] : best[at];
            if (cost < cheapest.Cost) cheapest = (cost, job);
        }

        return cheapest;
    }

    private T[] NewTable() => new T[model.End * stride];

    private void FillVector(int job, int step)
    {
        Vector<T> least = Vector<T>.Zero, runnerUp = least, choice = -Vector<T>.One, self = new(T.CreateTruncating(job));
        foreach (var other in grid.Jobs)
        {
            var reached = step + grid.Steps(job, other);
            if (reached >= Length || other == job) continue;
            var from = (other * stride) + reached;
            var returns = Vector.Equals(Vector.LoadUnsafe(ref next[from]), self);
            var cost = Vector.ConditionalSelect(returns, Vector.LoadUnsafe(ref second[from]), Vector.LoadUnsafe(ref best[from]));
            choice = Vector.ConditionalSelect(Vector.LessThan(cost, least), new(T.CreateTruncating(other)), choice);
            runnerUp = Vector.MinNative(runnerUp, Vector.MaxNative(least, cost));
            least = Vector.MinNative(least, cost);
        }

        var at = (job * stride) + step;
        var isInside = Vector.LessThan(Vector<T>.Indices, new(T.CreateTruncating(Length - step)));
        var paid = Vector.LoadUnsafe(ref own[at]) - new Vector<T>(multipliers[job]);
        ((least + paid) & isInside).StoreUnsafe(ref best[at]);
        ((runnerUp + paid) & isInside).StoreUnsafe(ref second[at]);
        choice.StoreUnsafe(ref next[at]);
    }
}
