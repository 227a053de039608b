namespace OptRec.Batching;

/// <summary>The sizes by which the search sets its temperatures, so that it works alike in any unit.</summary>
/// <param name="Cost">What it costs to make a typical job later by another; without due dates, a share of a typical setup.</param>
/// <param name="Setup">The mean setup between two products.</param>
internal sealed record Scales(double Cost, double Setup)
{
    /// <summary>Where only setups count, the temperature is scaled by this share of one.</summary>
    public const double SetupShare = 0.03;

    public static Scales Of(Shop shop, RandomSource random)
    {
        const int Samples = 1000;
        int AnyJob() => shop.Jobs[random.Next(shop.Jobs.Length)];
        var setup = Enumerable.Range(0, Samples).Select(sample => shop.Setup(sample % shop.Machines, AnyJob(), AnyJob()))
            .Where(time => time > 0 && time <= shop.Horizon).DefaultIfEmpty(1).Average();
        var time = shop.Jobs.Average(job => shop.Times.Select(times => times[job]).Where(each => each != Shop.NotAllowed).Average());
        var weights = shop.Jobs.Select(job => shop.Weight[job]).Where(weight => weight > 0).ToList();
        return new(weights.Count > 0 ? weights.Average() * (time + setup) : SetupShare * setup, setup);
    }
}
