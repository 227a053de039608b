namespace OptRec.Crossovers;

/// <summary>Lets a crossover that speaks of setups serve another objective. A fixed first job is put back in front.</summary>
internal sealed class ObjectiveAdapter : ICrossover
{
    private readonly Instance instance;
    private readonly ICrossover inner;
    private readonly bool readsSetups;

    private ObjectiveAdapter(Instance instance, ICrossover inner, bool readsSetups) =>
        (this.instance, this.inner, this.readsSetups) = (instance, inner, readsSetups);

    /// <param name="inner">The crossover.</param>
    /// <param name="instance">The instance, with its objective.</param>
    /// <param name="readsSetups">Whether the crossover may read its parents' setups, which must then be worked out for it.</param>
    public static ICrossover Around(ICrossover inner, Instance instance, bool readsSetups = false) =>
        instance.CostFunction.IsTourLength ? inner : new ObjectiveAdapter(instance, inner, readsSetups);

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var offspring = inner.Cross(WithSetup(a), WithSetup(b), child, random);
        if (instance.IsClosed) Sequences.MoveToFront(child, 0);
        return offspring with { Setup = instance.Cost(child) };
    }

    private Parent WithSetup(Parent parent) => readsSetups ? new(parent.Sequence, instance.Evaluate(parent.Sequence)) : parent;
}
