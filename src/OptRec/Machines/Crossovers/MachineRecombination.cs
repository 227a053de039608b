using OptRec.Crossovers;

namespace OptRec.Machines.Crossovers;

/// <summary>
/// Optimal recombination by machine. Two machines are linked when a job is on one in A and on the other in B. Each connected group of
/// machines is a block that has the same jobs in both parents, and comes whole from the one in which it costs less. O(n).
/// </summary>
internal sealed class MachineRecombination(Instance instance) : ICrossover
{
    private readonly PlantModel model = PlantModel.Of(instance);
    private readonly int machines = instance.Machines;
    private readonly int[] machineInA = new int[instance.Jobs];
    private readonly DisjointSets linked = new(instance.Machines);
    private readonly int[] firstInA = new int[instance.Machines], firstInB = new int[instance.Machines];
    private readonly PlantModel.Progress[] inA = new PlantModel.Progress[instance.Machines],
        inB = new PlantModel.Progress[instance.Machines];
    private readonly bool[] differs = new bool[instance.Machines];

    /// <summary>After a crossing: the machines of each block in which the parents differ.</summary>
    public IEnumerable<IEnumerable<int>> Blocks =>
        Enumerable.Range(0, machines).GroupBy(linked.Root).Where(block => differs[block.Key]);

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        Link(a.Sequence, b.Sequence);
        Array.Clear(inA);
        Array.Clear(inB);
        Array.Clear(differs);
        for (var machine = 0; machine < machines; machine++)
        {
            var block = linked.Root(machine);
            ReadOnlySpan<int> one = Line(a.Sequence, firstInA[machine]), other = Line(b.Sequence, firstInB[machine]);
            foreach (var node in one) inA[block] = model.Append(inA[block], node);
            foreach (var node in other) inB[block] = model.Append(inB[block], node);
            differs[block] |= !one.SequenceEqual(other);
        }

        var rest = child;
        for (var machine = 0; machine < machines; machine++)
        {
            var block = linked.Root(machine);
            var takesB = model.MeritOf(inB[block]).Beats(model.MeritOf(inA[block]));
            var line = takesB ? Line(b.Sequence, firstInB[machine]) : Line(a.Sequence, firstInA[machine]);
            line.CopyTo(rest);
            rest = rest[line.Length..];
        }

        return new(model.Cost(child), differs.AsSpan().Count(true));
    }

    /// <summary>A machine's state and its jobs.</summary>
    private ReadOnlySpan<int> Line(ReadOnlySpan<int> sequence, int first) =>
        sequence[(first + 1)..].IndexOfAnyInRange(0, machines - 1) is >= 0 and var jobs
            ? sequence.Slice(first, jobs + 1)
            : sequence[first..];

    private void Link(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        linked.Reset(machines);
        for (int at = 0, machine = 0; at < a.Length; at++)
        {
            if (a[at] < machines) (machine, firstInA[a[at]]) = (a[at], at);
            machineInA[a[at]] = machine;
        }

        for (int at = 0, machine = 0; at < b.Length; at++)
        {
            if (b[at] < machines) (machine, firstInB[b[at]]) = (b[at], at);
            else if (machineInA[b[at]] != machine) linked.Join(machineInA[b[at]], machine);
        }
    }
}
