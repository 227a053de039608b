using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// Minimises a sum of one- and two-block terms by bucket elimination: time and memory grow with 2^width of the contact graph
/// and only linearly with the number of blocks. The tables grow when a graph first needs them, and are then kept.
/// </summary>
internal sealed class VariableElimination(int maxBlocks, int maxPairs)
{
    private const int None = -1;
    private readonly EliminationOrder order = new(maxBlocks);
    private readonly long[] linear = new long[maxBlocks + 1];
    private readonly bool[] takesB = new bool[maxBlocks + 1];
    private readonly int[] bitOf = new int[maxBlocks + 1];
    private readonly Pair[] pairs = new Pair[maxPairs];
    private readonly Bucket[] buckets = new Bucket[maxBlocks];
    private long[] tables = new long[(8 * maxBlocks) + 1024];
    private int blocks;
    private int pairCount;

    public void Reset(int count)
    {
        (blocks, pairCount) = (count, 0);
        linear.AsSpan(0, count + 1).Clear();
        order.Reset(count);
    }

    public void AddLinear(int block, long term) => linear[block] += term;

    public void AddPair(int j, int k, long term)
    {
        pairs[pairCount++] = new Pair { J = j, K = k, Term = term };
        order.Link(j, k);
    }

    public EliminationOrder Plan()
    {
        order.Plan();
        return order;
    }

    /// <summary>Whether the minimum takes <paramref name="block"/> from B.</summary>
    public bool TakesB(int block) => takesB[block];

    /// <summary>Follows the planned order and returns the least sum.</summary>
    public long Minimise()
    {
        if (tables.Length < 2 * order.Entries)
            tables = GC.AllocateUninitializedArray<long>((int)BitOperations.RoundUpToPowerOf2((uint)(2 * order.Entries)));
        buckets.AsSpan(0, order.Steps).Fill(new Bucket { FirstPair = None, FirstChild = None });
        for (var p = 0; p < pairCount; p++)
        {
            var step = Math.Min(order.StepOf[pairs[p].J], order.StepOf[pairs[p].K]);
            if (step != None) (pairs[p].Next, buckets[step].FirstPair) = (buckets[step].FirstPair, p);
        }

        long least = 0;
        for (int step = 0, used = 0; step < order.Steps; step++)
        {
            var scope = order.Scope(step);
            buckets[step].Table = used;
            Tabulate(step, tables.AsSpan(used, 2 << scope.Length));
            if (scope.IsEmpty)
            {
                least += tables[used];
                used += 2;
                continue;
            }

            used += 2 << scope.Length;
            var parent = int.MaxValue;
            foreach (var block in scope) parent = Math.Min(parent, order.StepOf[block]);
            (buckets[step].NextSibling, buckets[parent].FirstChild) = (buckets[parent].FirstChild, step);
        }

        Backtrack();
        return least;
    }

    // The table is indexed by the choices in the step's scope, with the block's own choice as the top bit. Afterwards its lower
    // half holds the minimum over that choice, and its upper half is negative where B attains it.
    private void Tabulate(int step, Span<long> table)
    {
        var block = order.BlockAt(step);
        var scope = order.Scope(step);
        var half = table.Length / 2;
        Span<long> terms = stackalloc long[scope.Length];
        for (var bit = 0; bit < scope.Length; bit++) bitOf[scope[bit]] = bit;
        for (var p = buckets[step].FirstPair; p != None; p = pairs[p].Next) terms[bitOf[pairs[p].J + pairs[p].K - block]] += pairs[p].Term;

        table[..half].Clear();
        table[half] = linear[block];
        for (var bit = 0; bit < scope.Length; bit++)
        {
            for (var x = half; x < half + (1 << bit); x++) table[x + (1 << bit)] = table[x] + terms[bit];
        }

        for (var child = buckets[step].FirstChild; child != None; child = buckets[child].NextSibling) Absorb(child, block, table);
        for (var x = 0; x < half; x++)
        {
            var change = table[half + x] -= table[x];
            table[x] += change & (change >> 63);
        }
    }

    private void Absorb(int child, int block, Span<long> table)
    {
        var scope = order.Scope(child);
        var half = table.Length / 2;
        var own = 1 << scope.IndexOf(block);
        var shared = 0;
        foreach (var other in scope) shared |= other == block ? 0 : 1 << bitOf[other];
        var free = (half - 1) & ~shared;
        var minima = tables.AsSpan(buckets[child].Table, 1 << scope.Length);

        // (subset - mask) & mask steps through the subsets of a mask in ascending order; both scopes are ascending too.
        int source = 0, target = 0;
        do
        {
            long withA = minima[source], withB = minima[source | own];
            var rest = 0;
            do
            {
                table[target | rest] += withA;
                table[half | target | rest] += withB;
                rest = (rest - free) & free;
            }
            while (rest != 0);
            source = ((source | own) + 1) & ~own;
            target = (target - shared) & shared;
        }
        while (target != 0);
    }

    private void Backtrack()
    {
        takesB.AsSpan(0, blocks + 1).Clear();
        for (var step = order.Steps - 1; step >= 0; step--)
        {
            var scope = order.Scope(step);
            var index = 1 << scope.Length;
            for (var bit = 0; bit < scope.Length; bit++) index |= (takesB[scope[bit]] ? 1 : 0) << bit;
            takesB[order.BlockAt(step)] = tables[buckets[step].Table + index] < 0;
        }
    }

    private struct Pair
    {
        public int J, K, Next;
        public long Term;
    }

    private struct Bucket
    {
        public int FirstPair, FirstChild, NextSibling, Table;
    }
}
