namespace OptRec.Tours;

/// <summary>Tells <see cref="Symmetry.Near"/> from a sample of the jobs.</summary>
internal static class NearSymmetry
{
    private const int SampledJobs = 50, CheapestPerJob = 5;

    // The share of their cost by which switches may differ from their reverses. With random differences of this size, directed
    // edge assembly draws level.
    private const double MostDifference = 0.15;

    /// <summary>A tour is made of cheap switches and a few costly ones, so both must be alike either way.</summary>
    public static bool Holds(Instance instance) =>
        AreAlike(instance, (from, others) => others)
        && AreAlike(instance, (from, others) => others.OrderBy(to => instance.Matrix[from, to]).Take(CheapestPerJob));

    private static bool AreAlike(Instance instance, Func<int, IEnumerable<int>, IEnumerable<int>> choose)
    {
        var setup = instance.Matrix;
        double cost = 0, difference = 0;
        for (var from = 0; from < instance.Jobs; from += Math.Max(1, instance.Jobs / SampledJobs))
        {
            foreach (var to in choose(from, Enumerable.Range(0, instance.Jobs).Where(to => to != from)))
            {
                cost += setup[from, to];
                difference += Math.Abs(setup[from, to] - setup[to, from]);
            }
        }

        return difference < MostDifference * cost;
    }
}
