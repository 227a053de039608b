using OptRec.Crossovers;

namespace OptRec.Benchmarks.Inputs;

/// <summary>One operator going round a list of pairs.</summary>
internal sealed class PairCycle(string name, Instance instance, ParentPair[] pairs)
{
    private readonly ICrossover crossover = Operators.Create(name, instance);
    private readonly RandomSource random = new(1);
    private readonly int[] child = new int[instance.Jobs];
    private int next;

    public Offspring Next()
    {
        next = next + 1 == pairs.Length ? 0 : next + 1;
        return pairs[next].Cross(crossover, child, random);
    }

    public long Round()
    {
        long sum = 0;
        foreach (var pair in pairs) sum += pair.Cross(crossover, child, random).Setup;
        return sum;
    }
}
