namespace OptRec.Crossovers;

/// <summary>The control in a comparison of crossovers: the child is the first parent, so only mutation searches.</summary>
internal sealed class NoCrossover : ICrossover
{
    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        a.Sequence.CopyTo(child);
        return new(a.Setup);
    }
}
