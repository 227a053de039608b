using OptRec.Ga.Tardy;
using OptRec.Products;

namespace OptRec.Ga;

/// <summary>
/// <c>ga</c>: a genetic algorithm on arcs, with edge assembly, guided by the assignment relaxation. Under tardiness it works on orders,
/// with a local search, and without a time limit takes 60 seconds at most.
/// </summary>
public sealed class GaSolver : ISolver
{
    private readonly GaOptions settings;

    /// <summary>Creates the solver; without settings it takes the defaults.</summary>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public GaSolver(GaOptions? settings = null)
    {
        this.settings = settings ??= new GaOptions();
        InputException.Require(settings.Population is >= 2 and <= 10_000, "The population must be from 2 to 10000.");
        InputException.Require(settings.Restarts is null or >= 0, "The number of restarts must be 0 or more.");
        InputException.Require(settings.Candidates is >= 1 and <= 100, "The number of candidates must be from 1 to 100.");
        InputException.Require(settings.ClusterExits is >= 0 and <= 100, "The number of cluster exits must be from 0 to 100.");
        InputException.Require(settings.Children >= 1, "The number of children must be 1 or more.");
        InputException.Require(settings.MutationRate is >= 0 and <= 1, "The mutation rate must be from 0 to 1.");
    }

    /// <inheritdoc/>
    public bool Serves(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (instance.Objective == Objective.Tardiness) return SolveTardiness(instance, options, cancellation);
        InputException.Require(
            settings.Crossover <= GaCrossover.Both,
            $"The crossover '{Choices.Name(settings.Crossover)}' of ga is for tardiness. For setups, use eax, adjacency or both.");
        var budget = new Budget(instance, options, cancellation);
        var onJobs = new JobGa(settings);
        var problem = ProductProblem.Of(instance);
        if (problem is null) return onJobs.Solve(instance, options, budget);

        var search = new ProductSearch(problem, options, budget);
        var runs = search.Improve(onJobs);
        var evolved = runs.Exists(run => run.Notes[NoteNames.Origin] != NoteNames.Start);
        var counters = GaSearch.CounterNames.ToDictionary(name => name, name => runs.Sum(run => run.Counters[name]));
        return GaSearch.Result(instance, search.Best, search.Bound, evolved, counters);
    }

    // A time limit or a target says that the user will wait for a better answer.
    private SolverResult SolveTardiness(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        const int Confirmations = 3, PatientConfirmations = 8;
        var budget = new Budget(instance, options with { TimeLimit = options.TimeLimit ?? Budget.DefaultLimit }, cancellation);
        var search = new TardinessGa(instance, settings, options.Seed, budget);
        search.Run(options is { TimeLimit: null, Target: null } ? Confirmations : PatientConfirmations);
        return search.Result();
    }
}
