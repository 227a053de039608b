using System.Numerics;

namespace OptRec.Batching;

/// <summary>The setups between one product and each position of a lane, laid out for vectors. The last few asked for are kept.</summary>
internal sealed class SetupRows(Lane lane, bool towardsProduct)
{
    private const int Slots = 64;

    private readonly double[]?[] rows = new double[Slots][];
    private readonly (int Group, long Version)[] held = new (int, long)[Slots];

    public double[] Of(int group)
    {
        var (slot, groups) = (group % Slots, lane.Groups);
        var row = rows[slot] ??= new double[lane.Jobs.Length + Vector<double>.Count];
        if (held[slot] == (group, lane.Version)) return row;
        held[slot] = (group, lane.Version);
        var (origin, step) = towardsProduct ? (group, lane.Stride) : (group * lane.Stride, 1);
        var (setups, count) = (lane.Setups, lane.Last + 1);
        for (var at = 0; at < count; at++) row[at] = setups[origin + (groups[at] * step)];
        return row;
    }
}
