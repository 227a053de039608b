using OptRec.Catalogues;
using OptRec.Experiments.Hunting;

namespace OptRec.Tests;

internal static class Samples
{
    /// <summary>One of the hunt's matrices, with setups up to the limit. The seed decides its style, and whether it is a tour.</summary>
    public static Instance Awkward(int seed, int jobs, SetupStyle? style = null)
    {
        var random = new RandomSource(seed);
        style ??= AwkwardSetups.Styles[seed % AwkwardSetups.Styles.Length];
        var scale = AwkwardSetups.ScaleOf(style.Value, random);
        var setups = AwkwardSetups.Draw(style.Value, jobs, scale, Instance.MaxUnits, random);
        var instance = Instance.Create(jobs, (from, to) => (decimal)setups[from][to] / scale);
        return seed % 3 == 0 ? instance.AsClosed() : instance;
    }

    public static Instance Load(string name) => new InstanceLocator().LoadOne(name).Instance;

    public static Instance Tsplib(string name) => new InstanceLocator(Data.Folder).LoadOne(name).Instance;
}
