using System.Runtime.CompilerServices;
using OptRec.Batching;

namespace OptRec.Machines.Ga;

/// <summary>
/// What a machine's load costs in a cooling. The makespan itself is flat, since only one machine sets it. So all load above a target
/// just under the best makespan counts, and a share of all load, which makes room. Under the total setup, load simply adds up.
/// </summary>
internal sealed class LoadEnergy(PlantModel model, double loadShare)
{
    private readonly bool isMakespan = model.Objective == Objective.Makespan;
    private long target;

    /// <summary>What a unit of load costs below the target.</summary>
    public double Share { get; } = model.Objective == Objective.Makespan ? loadShare : 1;

    /// <summary>The best in this cooling so far.</summary>
    public Merit Best { get; private set; }

    public void Reset() => (Best, target) = (Merit.Worst, model.Shop.Horizon);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(long load) => (Share * load) + Math.Max(0, load - target);

    public bool IsOver(long load) => load > target;

    /// <summary>The greatest load that costs no more.</summary>
    public long MostLoad(double energy) =>
        (long)Math.Floor(energy <= Share * target ? energy / Share : target + ((energy - (Share * target)) / (1 + Share)));

    /// <summary>Whether these loads are the best so far. The target then follows them.</summary>
    public bool Note(ReadOnlySpan<long> loads)
    {
        long most = 0, sum = 0;
        foreach (var load in loads) (most, sum) = (Math.Max(most, load), sum + load);
        var merit = new Merit(isMakespan ? most : sum, sum);
        if (!merit.Beats(Best)) return false;
        Best = merit;
        if (isMakespan) target = Math.Min(target, most - 1);
        return true;
    }
}
