using OptRec.Crossovers;
using OptRec.Ga;

namespace OptRec.Problems;

/// <summary>Puts jobs that come in random order, one by one, where they cost least.</summary>
internal delegate void InsertionRule(Span<int> shuffled, Budget budget);

/// <summary>The file that an external solver gets.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Write">Writes it.</param>
/// <param name="HiddenJobs">How many jobs, from job 0, the file leaves out.</param>
/// <param name="IsTour">Whether the answer is a closed tour.</param>
internal sealed record PeerFile(string Name, Action<TextWriter> Write, int HiddenJobs, bool IsTour);

/// <summary>A generated instance's name, its seed, and the command that makes it.</summary>
internal sealed record Origin(string Name, long Seed, string Command);

/// <summary>
/// A scheduling problem with all that solves it. Each has a folder of its own and a line in <c>KnownProblems</c>; the public solvers
/// only hand an instance on to its problem.
/// </summary>
internal interface IProblem
{
    /// <summary>The exact solver of <c>auto</c> and <c>verify</c>; null where that is one of the tour solvers on OR-Tools.</summary>
    ISolver? Prover { get; }

    /// <summary>A small instance that runs all of its hot code, for warming up.</summary>
    Instance Sample { get; }

    /// <summary>Whether an instance under this objective is one of this problem.</summary>
    bool Covers(Instance instance, Objective objective);

    /// <summary>Applies the objective to an instance.</summary>
    /// <exception cref="InputException">The instance lacks something that the objective needs.</exception>
    CostFunction CostOf(Instance instance, Objective objective);

    /// <summary>One run of <c>ga</c>.</summary>
    SolverResult Evolve(Instance instance, GaOptions settings, SolveOptions options, CancellationToken cancellation);

    /// <summary>A built-in crossover whose parents and children carry their cost under the objective.</summary>
    ICrossover Crossover(CrossoverKind kind, Instance instance, CancellationToken cancellation);

    /// <summary>How <c>ga-paper</c> builds its first population; null for the paper's own rule, by setups.</summary>
    InsertionRule? Insertion(Instance instance);

    /// <summary>The instance in the format that other people's solvers of this problem read; null where that is JSON.</summary>
    PeerFile? FileFor(Instance instance);

    /// <summary>A generated instance in that format, with as much of its origin as the format has room for.</summary>
    void WriteGenerated(TextWriter writer, Instance instance, Origin origin);
}
