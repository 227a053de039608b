using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact;

/// <summary><c>mip-plain</c>: the paper's model (3)-(7) in full, with iterative subtour cuts.</summary>
public sealed class MipPlainSolver : ISolver
{
    // SCIP takes about 10 KB for each pair of jobs before it branches, so 2.6 GB at this size.
    private const int MaxJobs = 500;
    private readonly MipOptions settings;

    /// <summary>Creates the solver.</summary>
    /// <exception cref="InputException">The export path cannot be written.</exception>
    public MipPlainSolver(MipOptions? settings = null)
    {
        this.settings = settings ?? new MipOptions();
        ModelExport.Check(this.settings.ExportPath);
    }

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(
            instance.Jobs <= MaxJobs,
            $"mip-plain takes at most {MaxJobs} jobs: its full model of {instance.Jobs} would exhaust memory. Use mip, "
            + "which proves the same optimum.");
        if (instance.Jobs == 1) return ProofLog.OfOneJob(settings);
        var budget = new Budget(instance, options, cancellation);
        var lists = new CandidateLists(instance, Assignment.None(instance), CandidateLists.DefaultCount, new RandomSource(options.Seed));

        // One nearest-neighbour tour: something to return if the first solve does not finish.
        var (tour, best) = (new Tour(instance.Nodes), new Incumbent(instance.Nodes, budget));
        new StartBuilder(instance.Nodes).Greedy(tour, lists, new RandomSource(options.Seed));
        best.Offer(tour.Order, tour.Cost);

        var jobs = Enumerable.Range(0, instance.Jobs);
        var pairs = jobs.SelectMany(from => jobs.Where(to => to != from).Select(to => new Arc(from, to)));
        var model = new PaperModel(instance, pairs, instance.IsClosed ? [] : pairs);
        var log = new ProofLog { ArcsKept = pairs.Count() };
        log.Bound = new CutLoop(instance, lists, best, settings.Backend, budget, log).Run(model, bound: 0, ceiling: null);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
        return log.Result(instance, best);
    }
}
