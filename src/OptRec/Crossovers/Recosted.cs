namespace OptRec.Crossovers;

/// <summary>Lets a crossover that speaks of setups serve another objective. A fixed first job is put back in front.</summary>
internal sealed class Recosted(Instance instance, ICrossover inner) : ICrossover
{
    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var offspring = inner.Cross(
            new(a.Sequence, instance.Evaluate(a.Sequence)), new(b.Sequence, instance.Evaluate(b.Sequence)), child, random);
        if (instance.IsClosed) Sequences.MoveToFront(child, 0);
        return offspring with { Setup = instance.Cost(child) };
    }
}
