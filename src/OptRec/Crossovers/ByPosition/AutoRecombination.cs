using System.Runtime.CompilerServices;

namespace OptRec.Crossovers.ByPosition;

/// <summary>The phases of <see cref="AutoRecombination"/>, in order.</summary>
internal enum Phase
{
    Blocks,
    Contacts,
    Search,
    Child,
}

/// <summary>
/// Optimal recombination by position, tuned: blocks, contacts, search, child. The phases are apart so that each can be timed.
/// </summary>
internal sealed class AutoRecombination : ICrossover
{
    private readonly Instance instance;
    private readonly VariableElimination large;
    private readonly SmallContactGraph small;

    public AutoRecombination(Instance instance)
        : this(instance, VectorKernels.Available)
    {
    }

    public AutoRecombination(Instance instance, bool vectors)
    {
        this.instance = instance;
        Blocks = new ParentBlocks(instance.Jobs, vectors);

        // Each contact adds at most one pair, and peeling a small graph never adds more pairs than it removes.
        large = new VariableElimination(instance.Jobs / 2, instance.Jobs);
        small = new SmallContactGraph(instance, large, vectors);
    }

    public ParentBlocks Blocks { get; }

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random) => RunUpTo(Phase.Child, a, b, child);

    /// <summary>Stops after a phase; the child is written only by the last. Inlined, so that a whole crossover tests no phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Offspring RunUpTo(Phase last, Parent a, Parent b, Span<int> child)
    {
        Blocks.Find(a.Sequence, b.Sequence);

        // Ties and pinned blocks go to A, so the better parent takes that role.
        var better = b.Setup < a.Setup ? b : a;
        var worse = b.Setup < a.Setup ? a.Sequence : b.Sequence;
        long change = 0;
        var exact = true;

        // With one block the only children are the parents.
        if (Blocks.Count > 1)
        {
            if (last >= Phase.Contacts) SumContacts(better.Sequence, worse, a.Setup + b.Setup - (2 * better.Setup));
            if (last >= Phase.Search) change = Search(out exact);
        }

        if (last == Phase.Child) WriteChild(better.Sequence, worse, change, child);
        return new Offspring(better.Setup + change, Blocks.Count, !exact);
    }

    private void WriteChild(ReadOnlySpan<int> better, ReadOnlySpan<int> worse, long change, Span<int> child)
    {
        if (change == 0) better.CopyTo(child);
        else Blocks.WriteChild(better, worse, child);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumContacts(ReadOnlySpan<int> a, ReadOnlySpan<int> b, long excessOfB)
    {
        if (Blocks.Count <= SmallContactGraph.MaxBlocks)
        {
            small.Load(Blocks, a, b, excessOfB);
            return;
        }

        large.Reset(Blocks.Count);
        Contacts.Scan(instance, Blocks, a, b, new Sink(large));
    }

    /// <summary>Chooses a parent for every block and returns the change to A's setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Search(out bool exact)
    {
        long change;
        if (Blocks.Count <= SmallContactGraph.MaxBlocks)
        {
            exact = true;
            change = small.Minimise(out var choice);
            if (change < 0) Blocks.Choose(choice);
            return change;
        }

        exact = large.Plan().Exact;
        change = large.Minimise();
        for (var block = 1; block <= Blocks.Count; block++) Blocks.Choose(block, large.TakesB(block));
        return change;
    }

    private readonly struct Sink(VariableElimination terms) : IContactSink
    {
        public void Add(int left, int right, long aa, long ab, long ba, long bb)
        {
            terms.AddLinear(left, ba - aa);
            terms.AddLinear(right, ab - aa);
            var joint = bb - ba - ab + aa;
            if (left == right) terms.AddLinear(left, joint);
            else if (joint != 0) terms.AddPair(left, right, joint);
        }
    }
}
