namespace OptRec.Crossovers;

/// <summary>
/// Makes one child from two parents. An object serves one instance and one thread: take the <see cref="Instance"/> in the
/// constructor and allocate any workspace there.
/// </summary>
public interface ICrossover
{
    /// <summary>Writes the child into <paramref name="child"/> and returns its setup.</summary>
    Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random);
}

/// <summary>A sequence with its setup already known.</summary>
public readonly ref struct Parent(ReadOnlySpan<int> sequence, long setup)
{
    /// <summary>The jobs in order.</summary>
    public ReadOnlySpan<int> Sequence { get; } = sequence;

    /// <summary>The setup, in units.</summary>
    public long Setup { get; } = setup;
}

/// <summary>What a crossover knows of its child.</summary>
/// <param name="Setup">The child's setup, in units.</param>
/// <param name="Blocks">The number of independent choices, for an operator that has such.</param>
/// <param name="OverBudget">Whether an optimal operator ran out of budget, so that the child is not proven the best.</param>
public readonly record struct Offspring(long Setup, int Blocks = 0, bool OverBudget = false);
