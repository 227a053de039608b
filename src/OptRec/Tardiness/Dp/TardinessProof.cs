using OptRec.Ga;
using OptRec.Tardiness.Ga;

namespace OptRec.Tardiness.Dp;

/// <summary>One run of <c>dp</c>: a sequence, then better multipliers and wider passes by turns, until the bound meets the sequence.</summary>
internal sealed class TardinessProof
{
    // Past this many jobs, the grid is too coarse for a bound that says anything.
    private const int MostBoundedJobs = 150;

    // The widest pass takes two layers of 200 MB, and up to 16 MB for each job to find its way back.
    private const int FirstWidth = 1 << 10, WidthGrowth = 4, MostWidth = 1 << 22;

    // Each round takes multipliers further by so many passes over the table for each job.
    private const int PassesPerJob = 3;

    private readonly Instance instance;
    private readonly TardinessModel model;
    private readonly Budget budget;
    private readonly TardinessGa heuristic;
    private readonly Dictionary<string, long> counters = [];
    private string? stopped;
    private long bound;

    public TardinessProof(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        (this.instance, model, budget) = (instance, TardinessModel.Of(instance), new Budget(instance, options, cancellation));
        heuristic = new TardinessGa(instance, new GaOptions(), options.Seed, budget);
    }

    /// <summary>Off only in tests, where the dynamic program then has to find the optimum itself.</summary>
    public bool UsesHeuristic { get; init; } = true;

    private int FreeJobs => instance.Jobs - model.FirstFree;

    private long Upper => Math.Min(heuristic.Merit.Cost, model.ForbiddenCost ?? long.MaxValue);

    private bool IsOver => bound >= Upper || Upper <= budget.Target || budget.Expired;

    public SolverResult Run()
    {
        const int Confirmations = 2;

        // The GA alone could use up any limit on a large instance, so it leaves the bound a share.
        var until = FreeJobs > MostBoundedJobs ? null : budget.Remaining / 2;
        if (UsesHeuristic) heuristic.Run(Confirmations, (until ?? budget.Remaining ?? Budget.DefaultLimit).TotalSeconds);
        if (FreeJobs < 2) bound = Upper;
        if (!IsOver && FreeJobs <= MostBoundedJobs) Bound();
        if (!IsOver)
        {
            stopped = FreeJobs > LabelSearch.MaxJobs ? $"dp proves at most {LabelSearch.MaxJobs} jobs" : "it would need more than 2 GB";
        }

        return Result();
    }

    private void Bound()
    {
        var grid = new TimeGrid(model, instance.Jobs);
        var multipliers = new SubgradientSearch(model, grid, heuristic.Best);
        for (var width = FirstWidth; width <= MostWidth && !IsOver; width *= WidthGrowth)
        {
            var passes = multipliers.Passes + (PassesPerJob * FreeJobs);
            bool IsEnough() => multipliers.Passes >= passes || multipliers.Value >= Upper || budget.Expired;
            while (!IsEnough() && multipliers.Advance(IsEnough)) budget.Report("dp", Upper, bound);
            var completion = new CompletionBound(model, grid, multipliers.Multipliers);
            (bound, counters["pricePasses"]) = (Math.Max(bound, Math.Min(Upper, completion.Bound)), multipliers.Passes);
            if (!IsOver && FreeJobs <= LabelSearch.MaxJobs) Search(completion, width);
        }
    }

    private void Search(CompletionBound completion, int width)
    {
        var search = new LabelSearch(model, instance.Jobs, completion, budget);
        var (proven, sequence) = search.Run(Upper, width);
        if (sequence is not null) heuristic.Offer(sequence);
        bound = Math.Max(bound, Math.Min(Upper, proven));
        (counters["labels"], counters["width"]) = (counters.GetValueOrDefault("labels") + search.Labels, width);
        budget.Report("dp", Upper, bound);
    }

    private SolverResult Result()
    {
        var (result, notes) = (heuristic.Result(), new Dictionary<string, string>());
        if (bound == heuristic.Merit.Cost) notes[NoteNames.Proof] = bound == 0 ? NoteNames.NothingLate : NoteNames.DynamicProgram;
        if (stopped is not null) notes[NoteNames.Stopped] = stopped;
        return result with { LowerBound = bound, Notes = notes, Counters = counters };
    }
}
