namespace OptRec.Crossovers;

/// <summary>The built-in crossovers.</summary>
public enum CrossoverKind
{
    /// <summary>Optimal recombination by position, tuned.</summary>
    Auto,

    /// <summary>Optimal recombination by position, by the paper's Gray-code walk.</summary>
    Gray,

    /// <summary>Optimal recombination by position, evaluating every child in full.</summary>
    Enumerate,

    /// <summary>Cycle crossover.</summary>
    Cx,

    /// <summary>Order crossover.</summary>
    Ox,

    /// <summary>Partially mapped crossover.</summary>
    Pmx,

    /// <summary>Optimal recombination by adjacency.</summary>
    Adjacency,

    /// <summary>Directed edge assembly crossover.</summary>
    Eax,

    /// <summary>With several machines: optimal recombination by machine.</summary>
    Machine,

    /// <summary>No crossover: the child is a copy of the first parent.</summary>
    None,
}
