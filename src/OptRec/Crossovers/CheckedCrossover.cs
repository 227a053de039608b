namespace OptRec.Crossovers;

/// <summary>Checks the children of a user's crossover, so that a bug in it cannot corrupt a population.</summary>
internal sealed class CheckedCrossover(Instance instance, ICrossover inner) : ICrossover
{
    private readonly bool[] seen = new bool[instance.Jobs];

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        var offspring = inner.Cross(a, b, child, random);
        if (!Sequences.IsPermutation(child, seen))
            throw new SolverException($"{inner.GetType().Name} made a child that does not hold every job exactly once.");
        return instance.Evaluate(child) == offspring.Setup
            ? offspring
            : throw new SolverException($"{inner.GetType().Name} reported a setup that is not its child's.");
    }
}
