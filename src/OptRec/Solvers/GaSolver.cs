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
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        instance.Problem.Evolve(instance, settings, options, cancellation);
}
