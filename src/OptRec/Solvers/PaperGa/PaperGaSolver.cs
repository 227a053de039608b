namespace OptRec.PaperGa;

/// <summary><c>ga-paper</c>: the steady-state GA with elitist optimal recombination of Eremeev and Kovalenko, as published.</summary>
public sealed class PaperGaSolver : ISolver
{
    private readonly PaperGaOptions settings;

    /// <summary>Creates the solver; without settings it takes the paper's.</summary>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public PaperGaSolver(PaperGaOptions? settings = null)
    {
        this.settings = settings ??= new PaperGaOptions();
        InputException.Require(settings.Population is >= 2 and <= 10_000, "The population must be from 2 to 10000.");
        InputException.Require(settings.Iterations is null or >= 0, "The number of iterations must be 0 or more.");
        InputException.Require(settings.A >= 0, "The parameter a must be 0 or more, or 'inf'.");
        InputException.Require(settings.MutationRate is >= 0 and <= 1, "The mutation rate must be from 0 to 1.");
        InputException.Require(settings.Restarts >= 0, "The number of restarts must be 0 or more.");
        InputException.Require(settings.SampleEvery is null or >= 1, "Samples of q must be at least 1 iteration apart.");
    }

    /// <inheritdoc/>
    public bool Serves(Objective objective) => true;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var budget = new Budget(instance, options, cancellation);

        // One Gray-code walk can outlast the time limit, so the limit has to reach it as a cancellation.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit is { TotalDays: < 40 } limit) stop.CancelAfter(limit + TimeSpan.FromMilliseconds(100));
        var search = new PaperGaSearch(instance, settings, new RandomSource(options.Seed), budget, stop.Token);
        for (long start = 0; start <= settings.Restarts; start++)
        {
            if (!search.Populate() || !search.Evolve()) break;
        }

        return search.Result();
    }
}
