namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// LOX (Falkenauer and Bouffouix, 1991): a slice of A in place, and the other jobs round it in B's order, from the front.
/// </summary>
internal sealed class LinearOrderCrossover(Instance instance) : ICrossover
{
    private readonly bool[] taken = new bool[instance.Jobs];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var (one, other) = random.TwoDistinct(child.Length + 1);
        int start = Math.Min(one, other), end = Math.Max(one, other), at = 0;
        Array.Clear(taken);
        foreach (var job in a.Sequence[start..end]) taken[job] = true;
        a.Sequence[start..end].CopyTo(child[start..]);
        foreach (var job in b.Sequence)
        {
            if (at == start) at = end;
            if (!taken[job]) child[at++] = job;
        }

        return new Offspring(instance.Evaluate(child));
    }
}
