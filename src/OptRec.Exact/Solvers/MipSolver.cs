using OptRec.Exact.Machines;
using OptRec.Exact.Model;
using OptRec.Exact.Search;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.LeastSetup.Products;

namespace OptRec.Exact;

/// <summary><c>mip</c>: the paper's model and cuts, on the arcs that survive the assignment bound and the LP bound.</summary>
public sealed class MipSolver : ISolver
{
    // The second population is the first with cluster exits and next-best assignments. Many proofs need no better incumbent.
    private const int FirstPopulations = 2;

    private readonly MipOptions settings;

    /// <summary>Creates the solver.</summary>
    /// <exception cref="InputException">The export path cannot be written.</exception>
    public MipSolver(MipOptions? settings = null)
    {
        this.settings = settings ?? new MipOptions();
        ModelExport.Check(this.settings.ExportPath);
    }

    /// <summary>
    /// Whether the heuristic has the first claim on the time, and runs to its own end before any integer model, as <c>auto</c> has it.
    /// </summary>
    internal bool HeuristicFirst { get; init; }

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => objective != Objective.Tardiness;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (instance.Plant is not null) return PlantSolvers.Mip(instance, settings, options, cancellation);
        if (instance.Jobs == 1) return ProofLog.OfOneJob(settings);
        var budget = new Budget(instance, options, cancellation);
        var products = settings.WantsModel ? null : ProductProblem.Of(instance);
        return products is null
            ? SolveSingleJobs(instance, options, budget)
            : new ProductProof(products, settings.Backend, options, budget).Prove(this);
    }

    /// <summary>The proof that takes no notice of twins.</summary>
    internal SolverResult SolveSingleJobs(Instance instance, SolveOptions options, Budget budget)
    {
        var heuristic = new GaSearch(instance, new GaOptions(), options, budget);
        if (HeuristicFirst) heuristic.RunUntilStagnation();
        heuristic.RunUntil(FirstPopulations);
        return new MipSearch(instance, settings, heuristic.Relaxation, heuristic.Best, budget).Prove(bound =>
        {
            heuristic.Bound = bound;
            if (HeuristicFirst) heuristic.RunToEnd();
            else heuristic.RunUntilStagnation();
        });
    }
}
