using System.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace OptRec.Tardiness.Dp;

/// <summary>A relaxation on which multipliers are sought. Nothing in it is trusted.</summary>
internal interface ISearchedRelaxation
{
    /// <summary>The cost of the cheapest path less what its jobs earn. It adds up how often the path runs each job.</summary>
    double Solve(float[] multipliers, int[] runs);
}

/// <summary>
/// A quicker form of <see cref="LagrangianRelaxation{T}"/> for lists of few products. A switch goes from product to product, so a step
/// costs the square of the products and of each one's jobs, not of all jobs. In return, a path may come back to a job after one other.
/// </summary>
internal sealed class ProductRelaxation : ISearchedRelaxation
{
    private readonly TardinessModel model;
    private readonly TimeGrid grid;
    private readonly int[][] products;
    private readonly int[] productOf, lengths;
    private readonly int stride, advance;
    private readonly (int Job, int Steps, Interval Early, Interval Late)[][] twinsAfter;

    // The cheapest way on: by job from its end, with its own cost, and by product from the end of the setup for it.
    private readonly float[][] afterJob, afterSetup;
    private readonly int[,] setupSteps;
    private readonly float beyond;
    private int length;

    public ProductRelaxation(TardinessModel model, TimeGrid grid)
    {
        (this.model, this.grid, stride) = (model, grid, grid.Length + (2 * Floats.Count));
        products = [.. grid.Jobs.GroupBy(job => model.GroupOf[job]).Select(jobs => jobs.ToArray())];
        productOf = [.. Enumerable.Range(0, model.End).Select(job => Array.FindIndex(products, jobs => jobs.Contains(job)))];
        lengths = [.. model.Time.Select(time => (int)Math.Clamp(time / grid.Step, 1, grid.Length))];
        advance = Math.Min(Floats.Count, grid.Jobs.Select(job => lengths[job]).Append(grid.LeastSteps).Min());
        twinsAfter = [.. productOf.Select(TwinsAfter)];
        (afterJob, afterSetup) = ([.. productOf.Select(_ => new float[stride])], [.. products.Select(_ => new float[stride])]);
        setupSteps = new int[model.End, products.Length];
        foreach (var (from, to) in Enumerable.Range(0, model.End).SelectMany(_ => products.Index(), (from, to) => (from, to)))
            setupSteps[from, to.Index] = (int)Math.Min(grid.Length, model.Setup(from, to.Item[0]) / grid.Step);
        beyond = model.EndWeight > 0 ? float.MaxValue / 2 : 0;
    }

    public double Solve(float[] multipliers, int[] runs)
    {
        length = grid.UsefulLength(job => multipliers[job]);
        foreach (var row in afterJob.Concat(afterSetup)) row.AsSpan(length, 2 * Floats.Count).Fill(beyond);
        for (var end = length; end > 0; end -= advance)
        {
            var step = Math.Max(0, end - advance);
            for (var product = 0; product < products.Length; product++) FillEntry(product, step);
            foreach (var jobs in products) FillJobs(jobs, step, multipliers);
        }

        var first = Onward(model.Start, (int)(model.Begin().Clock / grid.Step));
        for (var way = first; way.Job >= 0; way = Onward(way.Job, way.End)) runs[way.Job]++;
        return first.Cost;
    }

    private (int, int, Interval, Interval)[] TwinsAfter(int product, int job) => product < 0 ? [] :
    [
        .. from twin in products[product]
           where twin != job
           select (twin, grid.Steps(job, twin), grid.Barred(job, twin).Early, grid.Barred(job, twin).Late),
    ];

    private Floats From(float[] row, int step) => step < length ? Vector.LoadUnsafe(ref row[step]) : new(beyond);

    private void Store(Floats values, float[] row, int step) =>
        Vector.ConditionalSelect(Vector.LessThan(Floats.Indices, new(length - step)), values, new(beyond)).StoreUnsafe(ref row[step]);

    private void FillEntry(int product, int step)
    {
        var least = new Floats(float.MaxValue);
        foreach (var job in products[product]) least = Vector.MinNative(least, From(afterJob[job], step + lengths[job]));
        Store(least, afterSetup[product], step);
    }

    private void FillJobs(int[] jobs, int step, float[] multipliers)
    {
        var steps = Floats.Indices + new Floats(step);
        var leaving = steps * (model.EndWeight * grid.Step);
        for (var other = 0; other < products.Length; other++)
        {
            if (other != productOf[jobs[0]])
                leaving = Vector.MinNative(leaving, From(afterSetup[other], step + setupSteps[jobs[0], other]));
        }

        foreach (var job in jobs)
        {
            var lateness = (steps * grid.Step) - new Floats(model.Due[job]);
            var own = (Vector.MaxNative(lateness, Floats.Zero) * model.Weight[job]) - new Floats(multipliers[job]);
            Store(own + Vector.MinNative(leaving, CheapestTwin(job, step, steps)), afterJob[job], step);
            var earliest = Math.Min(grid.Earliest[job], length);
            if (step < earliest) afterJob[job].AsSpan(step, Math.Min(Floats.Count, earliest - step)).Fill(afterJob[job][earliest]);
        }
    }

    private Floats CheapestTwin(int job, int step, Floats steps)
    {
        var (least, last) = (new Floats(float.MaxValue), step + Floats.Count - 1);
        foreach (ref readonly var twin in twinsAfter[job].AsSpan())
        {
            if (twin.Early.Covers(step, last) || twin.Late.Covers(step, last)) continue;
            var cost = From(afterJob[twin.Job], step + twin.Steps);
            var isPartlyBarred = twin.Early.Meets(step, last) || twin.Late.Meets(step, last);
            if (isPartlyBarred) cost = Vector.ConditionalSelect(twin.Early.Holds(steps) | twin.Late.Holds(steps), least, cost);
            least = Vector.MinNative(least, cost);
        }

        return least;
    }

    /// <summary>The next job of the cheapest way on from a node, or -1, and when that job ends.</summary>
    private (float Cost, int Job, int End) Onward(int node, int step)
    {
        var cheapest = (Cost: (float)step * (model.EndWeight * grid.Step), Job: -1, End: 0);
        foreach (var job in grid.Jobs)
        {
            var steps = productOf[job] == productOf[node] ? grid.Steps(node, job) : setupSteps[node, productOf[job]] + lengths[job];
            var (end, (early, late)) = (Math.Max(step + steps, grid.Earliest[job]), grid.Barred(node, job));
            if (job == node || end >= length || early.Contains(step) || late.Contains(step)) continue;
            if (afterJob[job][end] < cheapest.Cost) cheapest = (afterJob[job][end], job, end);
        }

        return cheapest;
    }
}
