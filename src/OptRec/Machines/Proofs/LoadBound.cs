using OptRec.Batching;

namespace OptRec.Machines.Proofs;

/// <summary>
/// The bound of <see cref="LoadRelaxation"/> at the best prices that the volume algorithm of Barahona and Anbil (2000) finds, and the
/// reduced costs that go with it. Dropping releases keeps it true.
/// </summary>
internal sealed class LoadBound
{
    // The sums are in doubles, whose errors stay far below this share of the largest term.
    private const double Rounding = 1e-9;

    // A price of 0 would let a forbidden switch through.
    private const double LeastMachinePrice = 1e-6;

    private readonly Shop shop;
    private readonly bool isMakespan;
    private readonly LoadRelaxation relaxation;
    private double[] jobValues = [];

    public LoadBound(PlantModel model, long upper, Func<bool> stop)
    {
        (shop, isMakespan, relaxation) = (model.Shop, model.Objective == Objective.Makespan, new(model.Shop));
        Prices = new([.. shop.Starts.Select(_ => 1.0)], [.. shop.Starts.Select(_ => new double[shop.End])]);
        Climb(Math.Min(upper, shop.Horizon + 1), stop);
    }

    public LoadPrices Prices { get; private set; }

    /// <summary>The least weighted sum of the loads.</summary>
    public double Value { get; private set; }

    /// <summary>On the objective.</summary>
    public long Bound => (long)Math.Ceiling(Math.Clamp((Value - Margin) / Weight, 0, long.MaxValue / 4));

    /// <summary>What a unit of the objective allows in the weighted sum.</summary>
    private double Weight => isMakespan ? Prices.OfMachines.Sum() : 1;

    private double Margin => Rounding * (jobValues.Sum(Math.Abs) + Prices.OfSuccessors.Sum(row => row.Sum()) + 1);

    /// <summary>
    /// The most that the reduced costs of a schedule, with the prices of its last nodes, can add up to if it costs no more than this.
    /// </summary>
    public double Slack(long cost) => (Weight * cost * (1 + Rounding)) - Value + Margin;

    public double JobValue(int job) => jobValues[job];

    public double ReducedCost(int machine, int from, int job) =>
        (Prices.OfMachines[machine] * (shop.Setup(machine, from, job) + shop.Times[machine][job]))
        + Prices.OfSuccessors[machine][from] - Prices.OfSuccessors[machine][job] - jobValues[job];

    // Steps follow an average of the subgradients from the best prices so far. They grow after a gain, and shrink after many without.
    private void Climb(long upper, Func<bool> stop)
    {
        const double Growth = 1.1, Shrink = 0.7, Newest = 0.04, LeastFactor = 1e-4;
        const int Patience = 30, MostSteps = 20_000;
        var (slope, direction, trial) = (Prices.Copy(), Prices.Copy(), Prices.Copy());
        (Value, jobValues) = (relaxation.Solve(Prices, direction), [.. relaxation.JobValues]);
        if (double.IsInfinity(Value)) return;

        // Loads vary far more than counts of successors do, so their slopes are scaled down to match.
        var loadOfJob = Math.Max(1, (double)upper * (isMakespan ? shop.Machines : 1) / shop.Jobs.Length);
        var loadScale = loadOfJob * Math.Sqrt((double)shop.Jobs.Length / shop.Machines);
        var (factor, barren) = (0.1, 0);
        for (var step = 0; step < MostSteps && factor > LeastFactor && Bound < upper && !stop(); step++)
        {
            if (!Move(trial, direction, factor * ((Weight * upper) - Value), loadScale)) return;
            var value = relaxation.Solve(trial, slope);
            Blend(direction, slope, Newest);
            if (value > Value)
            {
                (Value, Prices, jobValues) = (value, trial.Copy(), [.. relaxation.JobValues]);
                (factor, barren) = (Math.Min(2, factor * Growth), 0);
            }
            else if (++barren % Patience == 0)
            {
                factor *= Shrink;
            }
        }
    }

    private static void Blend(LoadPrices average, LoadPrices newest, double share)
    {
        foreach (var (sums, values) in average.OfSuccessors.Zip(newest.OfSuccessors).Append((average.OfMachines, newest.OfMachines)))
        {
            for (var at = 0; at < sums.Length; at++) sums[at] += share * (values[at] - sums[at]);
        }
    }

    /// <summary>Steps from the best prices, as far as should gain so much. Returns false where there is no way uphill.</summary>
    private bool Move(LoadPrices trial, LoadPrices direction, double gain, double loadScale)
    {
        var meanLoad = direction.OfMachines.Average();
        var excess = Array.ConvertAll(direction.OfMachines, load => isMakespan ? (load - meanLoad) / loadScale : 0);
        var norm = excess.Sum(each => each * each);
        foreach (var machine in shop.Starts)
        {
            var (prices, slopes) = (Prices.OfSuccessors[machine], direction.OfSuccessors[machine]);
            for (var node = 0; node < prices.Length; node++) norm += prices[node] > 0 || slopes[node] > 0 ? slopes[node] * slopes[node] : 0;
        }

        if (norm < Rounding) return false;
        foreach (var machine in shop.Starts)
        {
            var (prices, slopes) = (Prices.OfSuccessors[machine], direction.OfSuccessors[machine]);
            for (var node = 0; node < prices.Length; node++)
                trial.OfSuccessors[machine][node] = Math.Max(0, prices[node] + (gain / norm * slopes[node]));
            trial.OfMachines[machine] =
                Math.Max(LeastMachinePrice, Prices.OfMachines[machine] + (gain / norm * excess[machine] / loadScale));
        }

        var mean = trial.OfMachines.Average();
        foreach (var machine in shop.Starts) trial.OfMachines[machine] /= mean;
        return true;
    }
}
