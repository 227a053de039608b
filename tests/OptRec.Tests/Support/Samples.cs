using OptRec.Catalogues;

namespace OptRec.Tests;

internal static class Samples
{
    /// <summary>By the seed: non-metric, ties, all zeros, huge beside small, decimals, symmetric or clustered; a path or a tour.</summary>
    public static Instance Awkward(int seed, int jobs)
    {
        var random = new RandomSource(seed);
        var noise = Enumerable.Range(0, jobs * jobs).Select(_ => random.Next(1_000_000)).ToArray();
        var instance = Instance.Create(jobs, (from, to) => (seed % 7, noise[(from * jobs) + to]) switch
        {
            (0, var r) => r % 1000,
            (1, var r) => r % 3,
            (2, var r) => seed % 5 == 0 ? 0 : r % 10,
            (3, var r) => r % 4 == 0 ? r % 11 : 999_999_000_000m + r,
            (4, var r) => r / 100_000m,
            (5, _) => noise[(Math.Min(from, to) * jobs) + Math.Max(from, to)] % 100,
            (_, var r) => (r % 10) + (from / 4 == to / 4 ? 0 : 50 + (noise[(from / 4 * jobs) + (to / 4)] % 200)),
        });
        return seed % 3 == 0 ? instance.AsClosed() : instance;
    }

    public static Instance Load(string name) => new InstanceLocator().LoadOne(name).Instance;

    public static Instance Tsplib(string name) => new InstanceLocator(Data.Folder).LoadOne(name).Instance;
}
