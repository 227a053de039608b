namespace OptRec.Tardiness.Dp;

/// <summary>
/// Seeks the multipliers that make the relaxation's bound highest, by Shor's r-algorithm: subgradient steps in a space that is shrunk along
/// each turn of the subgradient. Nothing here is trusted, since any multipliers give a true bound.
/// </summary>
internal sealed class SubgradientSearch
{
    // The usual settings: how far space shrinks, and how the step adapts to the number of steps that a line took.
    private const double Dilation = 3, StepShrink = 0.95, StepGrowth = 1.2;
    private const int StepsBeforeGrowth = 3;

    private readonly TardinessModel model;
    private readonly TimeGrid grid;
    private readonly ISearchedRelaxation table;
    private readonly double[][] space;
    private readonly double[] point;
    private double[] slope;
    private double step;

    public SubgradientSearch(TardinessModel model, TimeGrid grid, int[] sequence)
    {
        (this.model, this.grid) = (model, grid);
        table = model.HasFewProducts ? new ProductRelaxation(model, grid) : new LagrangianRelaxation<float>(model, grid, 1);
        space = [.. grid.Jobs.Select(row => Array.ConvertAll(grid.Jobs, column => row == column ? 1.0 : 0))];
        var marginal = MarginalCosts(sequence);
        point = Array.ConvertAll(grid.Jobs, job => marginal[job]);
        step = Math.Max(1, point.DefaultIfEmpty().Average() / 10);
        slope = Evaluate();
    }

    /// <summary>The best multipliers so far, by job.</summary>
    public float[] Multipliers { get; private set; } = [];

    /// <summary>Roughly their bound.</summary>
    public double Value { get; private set; } = double.MinValue;

    public int Passes { get; private set; }

    /// <summary>Follows one line uphill. Returns false at the top.</summary>
    public bool Advance(Func<bool> stop)
    {
        var turned = Normalised(TransposeTimes(slope));
        if (turned is null) return false;
        var (direction, before, steps) = (Times(turned), slope, 0);
        do
        {
            for (var i = 0; i < point.Length; i++) point[i] += step * direction[i];
            slope = Evaluate();
            if (++steps % StepsBeforeGrowth == 0) step *= StepGrowth;
        }
        while (Dot(direction, slope) > 0 && !stop());
        if (steps == 1) step *= StepShrink;
        if (Normalised(TransposeTimes([.. slope.Zip(before, (now, then) => now - then)])) is { } axis) Shrink(axis);
        return true;
    }

    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (var i = 0; i < one.Length; i++) sum += one[i] * other[i];
        return sum;
    }

    private static double[]? Normalised(double[] vector) =>
        Math.Sqrt(Dot(vector, vector)) is > 1e-30 and var length ? Array.ConvertAll(vector, entry => entry / length) : null;

    private double[] Times(double[] vector) => Array.ConvertAll(space, row => Dot(row, vector));

    private double[] TransposeTimes(double[] vector)
    {
        var product = new double[vector.Length];
        foreach (var (row, entry) in space.Zip(vector))
        {
            for (var i = 0; i < product.Length; i++) product[i] += row[i] * entry;
        }

        return product;
    }

    private void Shrink(double[] axis)
    {
        foreach (var row in space)
        {
            var along = ((1 / Dilation) - 1) * Dot(row, axis);
            for (var i = 0; i < row.Length; i++) row[i] += along * axis[i];
        }
    }

    // What a job costs in a good sequence, with the delay that it causes to the late jobs after it.
    private double[] MarginalCosts(int[] sequence)
    {
        List<TardinessModel.Progress> path = [model.Begin()];
        foreach (var job in sequence[model.FirstFree..]) path.Add(model.Append(path[^1], job));
        var (costs, lateWeight) = (new double[model.End], (double)model.EndWeight);
        for (var at = path.Count - 1; at > 0; at--)
        {
            var (job, end) = (path[at].Last, Math.Min(path[at].Clock, model.Horizon));
            costs[job] = model.CostAt(job, end) + (lateWeight * Math.Min(model.Duration(path[at - 1].Last, job), end));
            lateWeight += end > model.Due[job] ? model.Weight[job] : 0;
        }

        return costs;
    }

    /// <summary>Fills the table at the current point. The subgradient is 1 less the times that the cheapest path runs each job.</summary>
    private double[] Evaluate()
    {
        var multipliers = new float[model.End];
        foreach (var (job, multiplier) in grid.Jobs.Zip(point)) multipliers[job] = (float)multiplier;
        Passes++;
        var runs = new int[model.End];
        var value = model.Begin().Cost + table.Solve(multipliers, runs) + point.Sum();
        if (value > Value) (Value, Multipliers) = (value, multipliers);
        return Array.ConvertAll(grid.Jobs, job => 1.0 - runs[job]);
    }
}
