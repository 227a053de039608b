using OptRec.Crossovers;

namespace OptRec.PaperGa;

/// <summary>Where arbitrary insertion may place a job.</summary>
public enum Insertion
{
    /// <summary>Only between two jobs, as the paper words it; the first two jobs stay the ends.</summary>
    Literal,

    /// <summary>Also before the first job and after the last.</summary>
    Ends,
}

/// <summary>How a child enters the population.</summary>
public enum Replacement
{
    /// <summary>It replaces the worse parent with probability min(1, (D1/D2)/a), and otherwise the better one.</summary>
    Probabilistic,

    /// <summary>It replaces the worse parent if it beats the better one, and is otherwise dropped.</summary>
    Plain,
}

/// <summary>What is done to a parent before recombination.</summary>
public enum Mutation
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>One job moves to another position.</summary>
    Shift,

    /// <summary>Two jobs swap positions.</summary>
    Exchange,
}

/// <summary>The settings of <see cref="PaperGaSolver"/>. The defaults are the paper's.</summary>
public sealed record PaperGaOptions
{
    /// <summary>The number of individuals, r.</summary>
    public int Population { get; init; } = 30;

    /// <summary>Iterations of each population. Null takes the paper's counts: 4000, or 8000 above 300 jobs.</summary>
    public long? Iterations { get; init; }

    /// <summary>The parameter a of the probabilistic rule, from 0 to infinity.</summary>
    public double A { get; init; } = 0.5;

    /// <summary>The reading of arbitrary insertion.</summary>
    public Insertion Insertion { get; init; }

    /// <summary>The replacement rule.</summary>
    public Replacement Replacement { get; init; }

    /// <summary>The mutation.</summary>
    public Mutation Mutation { get; init; }

    /// <summary>The chance that a parent is mutated, when there is a mutation.</summary>
    public double MutationRate { get; init; } = 0.1;

    /// <summary>How many times to start again from a new population.</summary>
    public int Restarts { get; init; }

    /// <summary>Iterations between samples of q. Null takes a tenth of the iterations, as the paper does.</summary>
    public long? SampleEvery { get; init; }

    /// <summary>The crossover.</summary>
    public CrossoverKind Crossover { get; init; }

    /// <summary>Creates a crossover of the caller's own for each run, in place of <see cref="Crossover"/>.</summary>
    public Func<Instance, ICrossover>? CustomCrossover { get; init; }
}
