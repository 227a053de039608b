using OptRec.Crossovers.ByArcs;
using OptRec.Tours;

namespace OptRec.Ga;

/// <summary>The crossover of <see cref="GaSolver"/>.</summary>
public enum GaCrossover
{
    /// <summary>Edge assembly with subtour repair.</summary>
    Eax,

    /// <summary>Optimal recombination by adjacency.</summary>
    Adjacency,

    /// <summary>Edge assembly, and adjacency where that gains nothing.</summary>
    Both,

    /// <summary>Under tardiness, and its default: linear order crossover.</summary>
    Lox,

    /// <summary>Under tardiness: optimal recombination by position.</summary>
    Position,

    /// <summary>Under tardiness: order crossover.</summary>
    Ox,

    /// <summary>Under tardiness: partially mapped crossover.</summary>
    Pmx,

    /// <summary>Under tardiness: cycle crossover.</summary>
    Cx,
}

/// <summary>The local search on starts and mutants.</summary>
public enum GaLocalSearch
{
    /// <summary>Reversal-free 3-opt: two neighbouring segments of any length swap places. On symmetric input, 2-opt too.</summary>
    Or3Opt,

    /// <summary>Or-opt: a segment of up to three jobs moves elsewhere.</summary>
    OrOpt,

    /// <summary>None.</summary>
    None,
}

/// <summary>How a population is built.</summary>
public enum GaStarts
{
    /// <summary>Some individuals patched from the optimal assignment, and the others greedy.</summary>
    Mixed,

    /// <summary>All patched from the optimal assignment.</summary>
    Assignment,

    /// <summary>All by randomised nearest neighbour.</summary>
    Greedy,
}

/// <summary>Which of a pair's children replaces the first parent.</summary>
public enum GaSelection
{
    /// <summary>The one that gains most for the arc diversity that it costs the population.</summary>
    Diverse,

    /// <summary>The one that gains most.</summary>
    Greedy,
}

/// <summary>What ranks a job's candidate successors.</summary>
public enum GaRanking
{
    /// <summary>Reduced costs of the assignment problem.</summary>
    Reduced,

    /// <summary>The setups themselves.</summary>
    Setup,
}

/// <summary>The settings of <see cref="GaSolver"/>; each part can be switched for an ablation.</summary>
public sealed record GaOptions
{
    /// <summary>The size of the first population. Each restart doubles it.</summary>
    public int Population { get; init; } = 8;

    /// <summary>The most restarts; null leaves the end to the stopping rule.</summary>
    public int? Restarts { get; init; }

    /// <summary>Candidate successors for each job.</summary>
    public int Candidates { get; init; } = CandidateLists.DefaultCount;

    /// <summary>
    /// Where jobs form clusters, such as product families: further candidates for each job, one in each of so many other clusters.
    /// With 0, clusters are not looked for at all.
    /// </summary>
    public int ClusterExits { get; init; } = 5;

    /// <summary>Whether starts are also patched from the next-best assignments, found by breaking up subtours.</summary>
    public bool Branching { get; init; } = true;

    /// <summary>The most children that edge assembly tries for a pair; on symmetric input, half to one and a half times as many.</summary>
    public int Children { get; init; } = EdgeAssembly.DefaultChildren;

    /// <summary>The chance that an individual whose crossover gained nothing tries a mutant.</summary>
    public double MutationRate { get; init; } = 0.5;

    /// <summary>The crossover. Unless it is set, each objective has its own.</summary>
    public GaCrossover Crossover { get => ChosenCrossover ?? default; init => ChosenCrossover = value; }

    /// <summary>The local search.</summary>
    public GaLocalSearch LocalSearch { get; init; }

    /// <summary>The starts.</summary>
    public GaStarts Starts { get; init; }

    /// <summary>The choice among children.</summary>
    public GaSelection Selection { get; init; }

    /// <summary>The ranking of candidates.</summary>
    public GaRanking Ranking { get; init; }

    internal GaCrossover? ChosenCrossover { get; private init; }
}
