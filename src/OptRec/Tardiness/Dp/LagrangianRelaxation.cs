using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// The relaxation of Tanaka and Araki (2013): a job may run any number of times, though not again after only one other, and earns its
/// multiplier each time. For each job and step, the table holds the cheapest way on from there, and the cheapest with another next job.
/// Twins follow each other only in the order of <see cref="TwinOrder"/>, which keeps a path from circling within one product for free.
/// Multipliers are sought on a table of floats. Only a table of whole numbers gives a bound.
/// </summary>
internal sealed class LagrangianRelaxation<T> : ISearchedRelaxation
    where T : unmanaged, INumber<T>
{
    private readonly TardinessModel model;
    private readonly TimeGrid grid;
    private static readonly T Never = T.CreateTruncating(1L << 61);

    private readonly long scale;
    private readonly int stride;

    // By job and step. The two values include the job's own cost, less its multiplier. A step before the job can end
    // holds the values of the first at which it can.
    private readonly T[] best, second, next, own;

    // By step: what it costs to end the path there. Past the table, a path has ended, unless its end has a price.
    private readonly T[] ending;
    private readonly T beyond;
    private T[] multipliers = [];

    /// <param name="model">The problem.</param>
    /// <param name="grid">Its grid.</param>
    /// <param name="scale">The table's units in a unit of cost.</param>
    public LagrangianRelaxation(TardinessModel model, TimeGrid grid, long scale)
    {
        (this.model, this.grid, this.scale, stride) = (model, grid, scale, grid.Length + (2 * Vector<T>.Count));
        (best, second, next, own) = (NewTable(), NewTable(), NewTable(), NewTable());
        var closing = model.FreeJobs.Select(job => model.Setup(job, model.End)).Append(model.Horizon).Min();
        ending =
            [.. Enumerable.Range(0, stride).Select(step => T.CreateTruncating(model.EndWeight * ((step * grid.Step) + closing) * scale))];
        beyond = model.EndWeight > 0 ? Never : T.Zero;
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
        Length = grid.UsefulLength(job => double.CreateTruncating(multipliers[job]) / scale);
        foreach (var job in grid.Jobs)
        {
            best.AsSpan((job * stride) + Length, 2 * Vector<T>.Count).Fill(beyond);
            second.AsSpan((job * stride) + Length, 2 * Vector<T>.Count).Fill(beyond);
        }

        // A vector may only rest on steps that are final, so short jobs make it advance by less than its width.
        var advance = Math.Clamp(grid.LeastSteps, 1, Vector<T>.Count);
        for (var end = Length; end > 0; end -= advance)
        {
            var step = Math.Max(0, end - advance);
            foreach (var job in grid.Jobs)
            {
                if (step + Vector<T>.Count > grid.Earliest[job]) FillVector(job, step);
                if (step < grid.Earliest[job]) FillWait(job, step);
            }
        }
    }

    public double Solve(float[] multipliers, int[] runs)
    {
        Fill(Array.ConvertAll(multipliers, T.CreateTruncating));
        var (node, step) = (model.Start, (int)(model.Begin().Clock / grid.Step));
        var (cost, job) = Onward(node, step, avoided: -1);
        while (job >= 0)
        {
            runs[job]++;
            step = grid.EndOf(node, step, job);
            (node, job) = (job, Onward(job, step, avoided: node).Next);
        }

        return double.CreateTruncating(cost);
    }

    /// <summary>The least that can follow a job which ends at a step, and the job that then comes next, or -1.</summary>
    public (T Best, T Second, int Next) After(int job, int step)
    {
        if (step >= Length || step < grid.Earliest[job]) return (T.Zero, T.Zero, -1);
        var at = (job * stride) + step;
        var paid = own[at] - multipliers[job];
        return (best[at] - paid, second[at] - paid, int.CreateTruncating(next[at]));
    }

    /// <summary>The cheapest way on from a node, for which the table need not have a row, that does not go to the job given.</summary>
    public (T Cost, int Next) Onward(int node, int step, int avoided)
    {
        var cheapest = (Cost: ending[Math.Min(step, stride - 1)], Next: -1);
        foreach (var job in grid.Jobs)
        {
            var (end, (early, late)) = (grid.EndOf(node, step, job), grid.Barred(node, job));
            if (job == node || job == avoided || end >= Length || early.Contains(step) || late.Contains(step)) continue;
            var at = (job * stride) + end;
            var cost = next[at] == T.CreateTruncating(node) ? second[at] : best[at];
            if (cost < cheapest.Cost) cheapest = (cost, job);
        }

        return cheapest;
    }

    private T[] NewTable() => new T[model.End * stride];

    private Vector<T> IsBarred(int job, int next, int step)
    {
        var steps = Vector<T>.Indices + new Vector<T>(T.CreateTruncating(step));
        ref readonly var barred = ref grid.Barred(job, next);
        return barred.Early.Holds(steps) | barred.Late.Holds(steps);
    }

    private void FillWait(int job, int step)
    {
        var earliest = Math.Min(grid.Earliest[job], Length);
        var (from, count) = ((job * stride) + earliest, Math.Min(Vector<T>.Count, earliest - step));
        foreach (var table in (ReadOnlySpan<T[]>)[best, second, next]) table.AsSpan((job * stride) + step, count).Fill(table[from]);
    }

    private void FillVector(int job, int step)
    {
        Vector<T> least = Vector.LoadUnsafe(ref ending[step]), runnerUp = least, choice = -Vector<T>.One,
            self = new(T.CreateTruncating(job));
        foreach (var other in grid.Jobs)
        {
            var reached = step + grid.Steps(job, other);
            if (reached >= Length || other == job) continue;
            var from = (other * stride) + reached;
            var returns = Vector.Equals(Vector.LoadUnsafe(ref next[from]), self);
            var cost = Vector.ConditionalSelect(returns, Vector.LoadUnsafe(ref second[from]), Vector.LoadUnsafe(ref best[from]));
            if (model.GroupOf[other] == model.GroupOf[job]) cost = Vector.ConditionalSelect(IsBarred(job, other, step), new(Never), cost);
            choice = Vector.ConditionalSelect(Vector.LessThan(cost, least), new(T.CreateTruncating(other)), choice);
            runnerUp = Vector.MinNative(runnerUp, Vector.MaxNative(least, cost));
            least = Vector.MinNative(least, cost);
        }

        var at = (job * stride) + step;
        var isInside = Vector.LessThan(Vector<T>.Indices, new(T.CreateTruncating(Length - step)));
        var paid = Vector.LoadUnsafe(ref own[at]) - new Vector<T>(multipliers[job]);
        Vector.ConditionalSelect(isInside, least + paid, new(beyond)).StoreUnsafe(ref best[at]);
        Vector.ConditionalSelect(isInside, runnerUp + paid, new(beyond)).StoreUnsafe(ref second[at]);
        choice.StoreUnsafe(ref next[at]);
    }
}
