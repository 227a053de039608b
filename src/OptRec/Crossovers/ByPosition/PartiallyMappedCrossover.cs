namespace OptRec.Crossovers.ByPosition;

/// <summary>PMX (Goldberg and Lingle, 1985): B, with jobs swapped until one slice equals A's.</summary>
internal sealed class PartiallyMappedCrossover(Instance instance) : ICrossover
{
    private readonly int[] position = new int[instance.Jobs];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var (one, other) = random.TwoDistinct(child.Length + 1);
        b.Sequence.CopyTo(child);
        for (var i = 0; i < child.Length; i++) position[child[i]] = i;
        for (int i = Math.Min(one, other), end = Math.Max(one, other); i < end; i++)
        {
            int wanted = a.Sequence[i], displaced = child[i], from = position[wanted];
            child[from] = displaced;
            child[i] = wanted;
            position[displaced] = from;
        }

        return new Offspring(instance.Evaluate(child));
    }
}
