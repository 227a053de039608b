namespace OptRec.Crossovers.ByPosition;

/// <summary>CX (Oliver, Smith and Holland, 1987): the blocks of optimal recombination, each taken from a random parent.</summary>
internal sealed class CycleCrossover(Instance instance) : ICrossover
{
    private readonly ParentBlocks blocks = new(instance.Jobs);

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        blocks.Find(a.Sequence, b.Sequence);
        for (var block = 1; block <= blocks.Count; block++) blocks.Choose(block, random.Next(2) == 1);
        blocks.WriteChild(a.Sequence, b.Sequence, child);
        return new Offspring(instance.Evaluate(child), blocks.Count);
    }
}
