namespace OptRec.Crossovers.ByPosition;

/// <summary>OX (Davis, 1985): a slice of A in place, and the other jobs after it in B's order, wrapping round.</summary>
internal sealed class OrderCrossover(Instance instance) : ICrossover
{
    private readonly byte[] free = new byte[instance.Jobs];
    private readonly int[] rest = new int[instance.Jobs + 1];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var (one, other) = random.TwoDistinct(child.Length + 1);
        int start = Math.Min(one, other), end = Math.Max(one, other);
        Array.Fill(free, (byte)1);
        foreach (var job in a.Sequence[start..end]) free[job] = 0;
        var count = Collect(b.Sequence[..end], Collect(b.Sequence[end..], 0));
        var tail = child.Length - end;
        a.Sequence[start..end].CopyTo(child[start..]);
        rest.AsSpan(0, tail).CopyTo(child[end..]);
        rest.AsSpan(tail, count - tail).CopyTo(child);
        return new Offspring(instance.Evaluate(child));
    }

    // Without a branch: whether a job is free is as good as random.
    private int Collect(ReadOnlySpan<int> jobs, int count)
    {
        foreach (var job in jobs)
        {
            rest[count] = job;
            count += free[job];
        }

        return count;
    }
}
