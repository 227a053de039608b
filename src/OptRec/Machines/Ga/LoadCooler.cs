using OptRec.Batching;

namespace OptRec.Machines.Ga;

/// <summary>The settings of a search on loads. Temperatures are shares of the load that a typical job brings.</summary>
/// <param name="LoadShare">What a unit of any load costs beside one above the target.</param>
/// <param name="Hottest">The first temperature.</param>
/// <param name="Coldest">The last.</param>
/// <param name="StepsPerEffort">The steps for each job at an effort of 1, which take about 0.1 ms.</param>
internal sealed record LoadSchedule(double LoadShare, double Hottest, double Coldest, double StepsPerEffort);

/// <summary>Simulated annealing on the machines' loads, whatever its steps are.</summary>
internal abstract class LoadCooler(PlantModel model, LoadSchedule settings, RandomSource random, Budget budget) : ICooler
{
    private const int StepsBetweenClocks = 64;

    public double SecondsPerEffort => 1e-4 * Shop.Jobs.Length;

    protected Shop Shop { get; } = model.Shop;

    protected RandomSource Random { get; } = random;

    protected LoadEnergy Energy { get; } = new(model, settings.LoadShare);

    protected long[] Loads { get; } = new long[model.Shop.Machines];

    public void Cool(List<int>[] schedule, double effort, double deadline, Func<bool> look)
    {
        Energy.Reset();
        Load(schedule);
        Energy.Note(Loads);
        var (steps, began, temperature) = (effort * settings.StepsPerEffort * Shop.Jobs.Length, budget.Seconds, 0.0);
        for (long step = 0; step < steps; step++)
        {
            if (step % StepsBetweenClocks == 0)
            {
                var progress = Math.Max((step + StepsBetweenClocks) / steps, (budget.Seconds - began) / (deadline - began));
                if ((progress > 1 && step > 0) || budget.Expired) return;
                temperature = TypicalLoad() * Energy.Share * settings.Hottest * Math.Pow(settings.Coldest / settings.Hottest, progress);
            }

            if (!Step(-temperature * Math.Log(1 - Random.NextDouble())) || !Energy.Note(Loads)) continue;
            Store(schedule);
            if (!look()) return;
        }
    }

    /// <summary>Takes a schedule, and sets <see cref="Loads"/>.</summary>
    protected abstract void Load(List<int>[] schedule);

    protected abstract void Store(List<int>[] schedule);

    /// <summary>Tries a change, and makes it if the energy grows by no more than the tolerance. Returns whether it did.</summary>
    protected abstract bool Step(double tolerance);

    /// <summary>The mean load that a job brings, and at least a unit.</summary>
    protected virtual double TypicalLoad() => Math.Max(1, Loads.Sum(load => (double)Math.Min(load, Shop.Horizon)) / Shop.Jobs.Length);
}
